# frozen_string_literal: true

module Govmark
  # Turns an app's values into what JSON can carry, with symbols for keys and UTF-8 for text.
  module Plain
    # Ruby gives these labels to bytes from a socket, or from a file where LANG is not set.
    UNLABELLED = [Encoding::BINARY, Encoding::US_ASCII].freeze
    MAX_DEPTH = 50

    class << self
      # A copy in UTF-8. The renderer checks it, since it can name the line of a bad byte.
      def text(value)
        copy = String.new(value.to_s)
        return copy if copy.encoding == Encoding::UTF_8

        UNLABELLED.include?(copy.encoding) ? copy.force_encoding(Encoding::UTF_8) : copy.encode!(Encoding::UTF_8)
      rescue EncodingError => e
        raise InputError, "not valid #{copy.encoding}: #{e.message}"
      end

      # A block is shown each string as it was given, with the keys that lead to it.
      def data(value, path = [], &show)
        raise InputError, "#{path.first}: nested more than #{MAX_DEPTH} deep" if path.size > MAX_DEPTH

        case value
        when String then checked(value, path).tap { show&.call(value, path) }
        when Hash then fields(value, path, &show)
        when Array then Array.new(value.size) { |index| data(value[index], [*path, index], &show) }
        when Symbol, true, false, nil then value
        when Numeric then number(value)
        else data(converted(value), path, &show)
        end
      end

      # A Set or a relation is one. A Hash or a Struct is not.
      def list?(value) = value.is_a?(Enumerable) && !value.respond_to?(:each_pair)

      private

      def fields(hash, path, &show)
        hash.to_h do |key, item|
          name = key.is_a?(Symbol) ? key : checked(key, path).to_sym
          [name, data(item, [*path, name], &show)]
        end
      end

      # The renderer's JSON has neither huge integers nor infinities.
      def number(value)
        return value if value.is_a?(Integer) && value.bit_length < 64

        value.to_f.finite? ? value.to_f : value.to_s
      end

      # A time is spelt as Rails would send it.
      def converted(value)
        return value.as_json if value.respond_to?(:strftime) && value.respond_to?(:as_json)
        return value.strftime("%FT%T%:z") if value.is_a?(Time)
        return value.to_s if value.is_a?(Range)
        return value.to_a if list?(value)

        value.respond_to?(:to_h) ? value.to_h : value.to_s
      end

      def checked(value, path)
        copy = text(value)
        raise InputError, "#{path.join('.')}: not valid UTF-8" unless copy.valid_encoding?

        copy.include?("\0") ? copy.delete("\0") : copy
      end
    end
  end
end
