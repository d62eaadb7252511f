# frozen_string_literal: true

require "json"

# Renders govspeak, and joins an app to the govmark service. docs/ruby.md is the manual.
module Govmark
  class Error < StandardError; end

  # A source, an option or a record is malformed, or past a limit.
  class InputError < Error; end

  # The govspeak gem has this, and govmark does not.
  class Unsupported < Error; end

  autoload :Client, "govmark/client"
  autoload :Endpoint, "govmark/endpoint"
  autoload :Exporter, "govmark/exporter"
  autoload :RecordJob, "govmark/record_job"
  autoload :Recording, "govmark/recording"

  # Each lookup is called once for each number or content id that the page names, with the locale.
  def self.render(source, options = nil, find_contact: nil, find_edition: nil, **more)
    source = Plain.text(source)
    options = Options.read(options).merge(Options.read(more))
    lookups = Lookups.new(find_contact, find_edition, options.fetch(:locale, "en").to_s.downcase)

    # Lookups run between two parses, where they are free to raise, sleep or render.
    page = Page.new(source, options, lookups.records_for([]))
    records = lookups.records_for(page.dependencies)
    records.values.all?(&:empty?) ? page : Page.new(source, options, records)
  end
end

require "govmark_native"
require "govmark/lookups"
require "govmark/options"
require "govmark/page"
require "govmark/plain"
