# frozen_string_literal: true

require "govspeak/document"
require "govspeak/html_sanitizer"
require "govspeak/html_validator"
require "govspeak/version"

# What apps call in the govspeak gem.
module Govspeak
  Header = Govmark::Page::Header
  StructuredHeader = Govmark::Page::StructuredHeader

  # These work on kramdown's or Nokogiri's tree.
  INTERNALS = %i[HeaderExtractor LinkExtractor PostProcessor StructuredHeaderExtractor].freeze
  private_constant :INTERNALS

  def self.const_missing(name)
    return super unless INTERNALS.include?(name)

    raise Govmark::Unsupported, "govmark has no Govspeak::#{name}: use the methods of Govspeak::Document"
  end
end
