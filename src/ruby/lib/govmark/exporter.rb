# frozen_string_literal: true

require "govmark/exporter/recorder"

module Govmark
  # Makes records from what an app's presenters give. A payload has HTML where govmark needs the
  # source, so the exporter watches the app's rendering helper and undoes its work.
  module Exporter
    class << self
      # Names the helper's methods that take govspeak first and give HTML. Outside an export, they
      # behave as before.
      def wrap(helper, *names)
        names.each { |name| Recorder.watch_helper(helper, name) }
      end

      # The block gives a payload for each edition and locale, with its `state` and any `id`.
      def document(content_id, &block)
        payloads, recorder = Recorder.during(&block)
        editions = listed(payloads).map { |payload| edition(payload, recorder) }
        { type: "document", content_id:, editions: }
      end

      # A record for each translation. `id` is the number in [Contact:12], or else a content id.
      def contact(id, translations)
        key = id.to_s.match?(/\A\d+\z/) ? { id: id.to_i } : { content_id: id }
        listed(translations).map { |payload| { locale: "en", **Plain.data(payload).compact, type: "contact", **key } }
      end

      # One record or several, as `govmark import` reads them.
      def lines(records) = listed(records).map { |record| "#{JSON.generate(Plain.data(record))}\n" }.join

      private

      def listed(items) = items.is_a?(Hash) ? [items] : items.to_a.compact

      def edition(payload, recorder)
        calls = {}
        record = Plain.data(payload) { |text, path| calls[path] = call_behind(text, path, recorder) }
        fields = calls.compact.to_h { |path, call| [pointer(restore_source(record, path, call)), call.options] }
        govspeak_fields = finished_body(record).merge(fields, named_fields(record))
        record.except(:type, :content_id).merge(govspeak_fields:)
      end

      def call_behind(text, path, recorder)
        call = recorder.call_that_gave(text)
        if !call && recorder.part_of?(text)
          warn "govmark: #{pointer(path)} has govspeak among other HTML, so its contacts and links are not followed"
        end
        call
      end

      # Gives the path that the options belong to. A content-type array has its source already.
      def restore_source(record, path, call)
        *outer, key = path
        return outer[..-2] if outer.size > 1 && source_among?(record.dig(*outer[..-2]))

        (outer.empty? ? record : record.dig(*outer))[key] = call.source
        path
      end

      def source_among?(entries) = entries.is_a?(Array) && entries.any? { _1 in { content_type: "text/govspeak" } }

      # govmark takes a body for govspeak unless it is told otherwise.
      def finished_body(record) = (record in { details: { body: String } }) ? { "/details/body" => false } : {}

      def named_fields(record)
        named = record[:govspeak_fields] || {}
        named.is_a?(Array) ? named.to_h { |name| [name, true] } : named.transform_keys(&:to_s)
      end

      def pointer(path) = path.map { |key| "/#{key.to_s.gsub(%r{[~/]}, '~' => '~0', '/' => '~1')}" }.join
    end
  end
end
