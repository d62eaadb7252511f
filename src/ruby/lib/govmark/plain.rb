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

      # A block may stand something else in for each string. It is given the keys that lead there.
      def data(value, path = [], &swap)
        raise InputError, "#{path.first}: nested more than #{MAX_DEPTH} deep" if path.size > MAX_DEPTH

        case (value = unwrapped(value))
        when Hash then value.to_h { |key, item| [key.to_s.to_sym, data(item, [*path, key], &swap)] }
        when Array then value.each_with_index.map { |item, index| data(item, [*path, index], &swap) }
        when String then checked(swap ? yield(value, path) : value, path)
        else value
        end
      end

      private

      def unwrapped(value)
        case value
        when Hash, Array, String, Symbol, Integer, true, false, nil then value
        when Numeric then value.finite? ? value.to_f : value.to_s
        when Range then value.to_s
        when Struct then value.to_h
        else converted(value)
        end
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
