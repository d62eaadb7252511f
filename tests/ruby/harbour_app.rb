# frozen_string_literal: true

# A small publishing app, set up as docs/ruby.md says.
require "active_record"

ActiveRecord::Base.establish_connection(adapter: "sqlite3", database: ENV.fetch("HARBOUR_DB"), timeout: 60_000)
ActiveRecord::Schema.verbose = false
ActiveRecord::Schema.define do
  create_table(:contacts) { |t| t.string :title, :welsh_title, :phone }
  create_table(:editions) { |t| t.string :content_id, :state, :slug, :body, :type }
end

module GovspeakHelper
  def govspeak_to_html(source, images: [])
    find_contact = ->(id) { Contact.find_by(id:)&.payloads&.first }
    %(<div class="govspeak">#{Govmark.render(source, images:, find_contact:).html}</div>)
  end
end

Govmark::Exporter.wrap(GovspeakHelper, :govspeak_to_html)

class EditionPresenter
  include GovspeakHelper

  def initialize(edition)
    @edition = edition
  end

  def content
    { base_path: "/guidance/#{@edition.slug}", title: @edition.slug.capitalize, locale: "en",
      schema_name: "detailed_guide", document_type: "detailed_guide", public_updated_at: Time.utc(2024).in_time_zone,
      details: { body: govspeak_to_html(@edition.body, images: [Examples::SLIPWAY]) } }
  end
end

class Contact < ActiveRecord::Base
  include Govmark::Recording

  govmark_contact(&:payloads)

  def payloads
    { "en" => title, "cy" => welsh_title }.compact.map do |locale, title|
      { locale:, title:, details: { phone_numbers: [{ number: phone }] } }
    end
  end
end

class Edition < ActiveRecord::Base
  include Govmark::Recording

  govmark_document do |content_id|
    Edition.where(content_id:).order(:id).map do |edition|
      EditionPresenter.new(edition).content.merge(id: edition.id, state: edition.state)
    end
  end
end

class Speech < Edition; end
