# frozen_string_literal: true

module Govmark
  # All that one parse of some govspeak says.
  class Page
    Header = Struct.new(:text, :level, :id)

    StructuredHeader = Struct.new(:text, :level, :id, :headers) do
      def top_level = 2

      def top_level? = level == top_level

      def to_h = { text:, level:, id:, headers: headers.map(&:to_h) }
    end

    Dependency = Struct.new(:type, :id, :content_id)

    Finding = Struct.new(:rule, :severity, :message, :line, :column) do
      def error? = severity == "error"

      def to_s = "#{line}:#{column}: #{severity}: #{message} [#{rule}]"
    end

    # With no records, not even empty ones, Whitehall's syntax is left alone.
    def initialize(source, options, records = nil)
      description = Native.describe(source, Options.json(options), records && JSON.generate(records))
      @parts = JSON.parse(description, symbolize_names: true)
    end

    def html = @parts[:html]

    def text = @parts[:text]

    def valid? = @parts[:valid]

    def headers = structs(Header, @parts[:headers])

    def structured_headers = nested(@parts[:structured_headers])

    def dependencies = structs(Dependency, @parts[:dependencies])

    def findings = structs(Finding, @parts[:warnings])

    def links(website_root: nil)
      @parts[:links].map { |link| link.start_with?("/") ? "#{website_root}#{link}" : link.dup }
    end

    private

    def structs(kind, items) = items.map { |item| kind.new(*item.values_at(*kind.members)) }

    def nested(items)
      structs(StructuredHeader, items).each { |header| header.headers = nested(header.headers) }
    end
  end
end
