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
        UNLABELLED.include?(copy.encoding) ? copy.force_encoding(Encoding::UTF_8) : copy.encode!(Encoding::UTF_8)
      rescue EncodingError => e
        raise InputError, "not valid #{copy.encoding}: #{e.message}"
      end

      # A block is shown each string as it was given, with the keys that lead to it.
      def data(value, path = [], &block)
        raise InputError, "#{path.first}: nested more than #{MAX_DEPTH} deep" if path.size > MAX_DEPTH

        case (value = unwrapped(value))
        when Hash then fields(value, path, &block)
        when Array then items(value, path, &block)
        when String then checked(value, path).tap { yield value, path if block_given? }
        else value
        end
      end

      private

      def fields(hash, path, &show)
        hash.to_h do |key, item|
          name = checked(key, path).to_sym
          [name, data(item, [*path, name], &show)]
        end
      end

      def items(array, path, &show) = array.map.with_index { |item, index| data(item, [*path, index], &show) }

      def unwrapped(value)
        case value
        when Hash, Array, String, Symbol, true, false, nil then value
        when Numeric then number(value)
        when Range then value.to_s
        when Struct then value.to_h
        else converted(value)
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
        return value.to_a if value.is_a?(Enumerable)

        value.respond_to?(:to_h) ? value.to_h : value.to_s
      end

      def checked(value, path)
        copy = text(value)
        raise InputError, "#{path.join('.')}: not valid UTF-8" unless copy.valid_encoding?

        copy.delete("\0")
      end
    end
  end
end
