# frozen_string_literal: true

module Govmark
  # Takes options in each of the shapes that the govspeak gem takes. The renderer judges their values.
  module Options
    LISTS = %i[allowed_elements allowed_image_hosts attachments contacts document_domains images links].freeze
    IMAGE_FIELDS = %i[id url alt_text caption credit].freeze
    HEADING_LEVELS = (1..6)

    class << self
      def read(options)
        return {} if options.nil?
        raise InputError, "options: expected a Hash, not #{options.class}" unless options.respond_to?(:each_pair)

        given = {}
        options.to_h.each do |name, value|
          name = name.to_s.to_sym unless name.is_a?(Symbol)
          given[name] = Plain.data(reshaped(name, value), [name]) unless value.nil?
        end
        given
      end

      def json(options) = options.empty? ? "{}" : JSON.generate(options)

      private

      def reshaped(name, value)
        return list(value).map { |item| image(item) } if name == :images
        return list(value) if LISTS.include?(name)

        value.is_a?(Range) ? HEADING_LEVELS.select { |level| value.cover?(level) } : value
      end

      def list(value) = Plain.list?(value) ? value.to_a.compact : [value]

      # An image may be a model.
      def image(item)
        return item unless item.respond_to?(:url)

        IMAGE_FIELDS.select { |field| item.respond_to?(field) }.to_h { |field| [field, item.public_send(field)] }
      end
    end
  end
end
