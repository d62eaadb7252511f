# frozen_string_literal: true

module Govspeak
  # Some govspeak and its options. Nothing is parsed until it is asked for.
  class Document
    def self.to_html(source, options = nil) = new(source, options).to_html

    %i[extension extensions surrounded_by wrap_with_div].each do |name|
      define_singleton_method(name) do |*|
        raise Govmark::Unsupported, "govmark has no Govspeak::Document.#{name}, because its syntax is compiled " \
                                    "in: change the source before rendering, or the HTML after"
      end
    end

    %i[preprocess to_hash_ast].each do |name|
      define_method(name) do |*|
        raise Govmark::Unsupported, "govmark has no Govspeak::Document##{name}, because it does not use kramdown"
      end
    end

    def initialize(source, options = nil)
      @source = Govmark::Plain.text(source)
      @options = Govmark::Options.read(options)
    end

    def images = list(:images)

    def images=(images)
      @options[:images] = Govmark::Options.read({ images: })[:images]
    end

    def attachments = list(:attachments)

    def contacts = list(:contacts)

    def links = list(:links)

    def locale = @options.fetch(:locale, "en")

    def auto_numbered_headers = @options.fetch(:auto_numbered_headers, false)

    def auto_numbered_header_levels = @options.fetch(:auto_numbered_header_levels) { [2, 3, 4, 5, 6] }

    def to_html
      @to_html ||= Govmark::Native.html(@source, Govmark::Options.json(@options))
    end

    def to_liquid = to_html

    def to_text = page.text.dup

    def headers = page.headers

    def structured_headers = page.structured_headers

    def extracted_links(website_root: nil) = page.links(website_root:)

    def extract_contact_content_ids
      page.dependencies.select { |each| each.type == "contact" }.filter_map(&:content_id)
    end

    # The document's own options play no part in this.
    def valid?(validation_options = nil) = HtmlValidator.new(@source, validation_options).valid?

    private

    def list(name)
      @options[name] ||= []
    end

    def page
      @page ||= Govmark::Page.new(@source, @options)
    end
  end
end
