# frozen_string_literal: true

require "active_support/concern"
require "set"

module Govmark
  # For an ActiveRecord model: after each commit, a job tells the service what is then true.
  module Recording
    extend ActiveSupport::Concern

    # More than this means a payload that is never the same twice, such as one with the time in it.
    MAX_SENDINGS = 3

    class << self
      attr_writer :client, :enqueue

      def client = @client || Client.new

      # Takes a model's name and a key, and arranges for `deliver` to be called with them.
      def enqueue = @enqueue || RecordJob.method(:perform_later)

      # Another job may have sent something newer between the reading and the sending, so it is read
      # again afterwards. The last to send therefore sent the newest, without any lock.
      def deliver(model_name, key)
        model = Object.const_get(model_name)
        sent = nil
        MAX_SENDINGS.times do
          records = model.uncached { model.govmark_records(key) }
          break if records == sent

          send_records(model, key, sent = records)
        end
      end

      private

      def send_records(model, key, records)
        return client.replace_contact(key, records, actor: model.name) if model.govmark_source.type == :contact

        client.record(records, actor: model.name)
      end
    end

    Source = Struct.new(:model, :type, :key, :payloads)

    included do
      class_attribute :govmark_source, instance_writer: false, instance_predicate: false
      after_commit :send_to_govmark
    end

    # What the model's class body, and its export task, call.
    module ClassMethods
      # The block takes a contact, and gives a payload for each of its translations.
      def govmark_contact(key: :id, &payloads)
        self.govmark_source = Source.new(self, :contact, key, payloads)
      end

      # The block takes a content id, and gives a payload for each of its editions and locales.
      def govmark_document(key: :content_id, &payloads)
        self.govmark_source = Source.new(self, :document, key, payloads)
      end

      def govmark_records(key)
        source = govmark_source
        return [Exporter.document(key) { source.payloads.call(key) }] if source.type == :document

        contact = source.model.find_by(source.key => key)
        Exporter.contact(key, contact && source.payloads.call(contact))
      end

      # Writes every record, for `govmark import`.
      def govmark_export(out)
        keys = Set.new
        find_each { |row| keys << row.public_send(govmark_source.key) }
        keys.delete(nil).each { |key| out.write(Exporter.lines(default_scoped.scoping { govmark_records(key) })) }
      end
    end

    # Call this when something else that the payload shows has changed, such as an attachment.
    def send_to_govmark
      source = govmark_source or raise Error, "#{self.class} needs govmark_contact or govmark_document"
      key = public_send(source.key)
      Recording.enqueue.call(source.model.name, key) if key
    end
  end
end
