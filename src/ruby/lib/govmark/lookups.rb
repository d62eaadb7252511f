# frozen_string_literal: true

module Govmark
  # Asks an app's blocks for the contacts and editions that a page depends on.
  class Lookups
    def initialize(find_contact, find_edition, locale)
      @finders = { contacts: find_contact, editions: find_edition }.compact
      @locale = locale
    end

    # Each kind that has a block, with the records that were found by their ids.
    def records_for(dependencies)
      contacts, editions = dependencies.partition { |each| each.type == "contact" }
      wanted = { contacts:, editions: }
      @finders.to_h do |kind, finder|
        ids = wanted.fetch(kind).map { |each| each.id || each.content_id }.compact
        [kind, ids.to_h { |id| [id, find(kind, finder, id)] }.compact]
      end
    end

    private

    def find(kind, finder, id)
      takes_locale = !(finder.respond_to?(:arity) && finder.arity == 1)
      found = takes_locale ? finder.call(id, @locale) : finder.call(id)
      return unless found

      record = Plain.data(found)
      return record if record.is_a?(Hash)

      raise InputError, "find_#{kind.to_s.chop} gave #{found.class} for #{id}: expected a Hash or nil"
    end
  end
end
