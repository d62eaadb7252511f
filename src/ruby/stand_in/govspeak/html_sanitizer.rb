# frozen_string_literal: true

module Govspeak
  # Only for apps that tell their authors which HTML is allowed.
  class HtmlSanitizer
    def initialize(_dirty_html = nil, _options = nil); end # rubocop:disable Style/RedundantInitialize

    def sanitize_config(allowed_elements: [])
      allowed = JSON.parse(Govmark::Native.allow_list)
      { elements: allowed["elements"] | allowed_elements,
        attributes: allowed["attributes"].transform_keys("all" => :all) }
    end

    def sanitize(*)
      raise Govmark::Unsupported, "govmark has no Govspeak::HtmlSanitizer#sanitize: Document#to_html is " \
                                  "sanitised already, and the sanitize gem cleans other HTML"
    end
  end
end
