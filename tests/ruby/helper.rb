# frozen_string_literal: true

require "govmark/govspeak"
require "minitest/autorun"

module Examples
  OFFICE = "7b1f6c0e-2a3d-4e5f-8a9b-0c1d2e3f4a5b"
  GUIDE = "5f2b1c3e-8d4a-4b6f-9c7e-1a2b3c4d5e6f"
  SLIPWAY = { id: "slipway.jpg", url: "https://assets.example.org/slipway.jpg", caption: "The slipway" }.freeze
  FEES = { id: "fees.pdf", title: "Fees", url: "https://assets.example.org/fees.pdf" }.freeze

  def document(...) = Govspeak::Document.new(...)

  def html(...) = document(...).to_html

  def contact(number) = { title: "Ferry office", details: { phone_numbers: [{ number: }] } }
end

Minitest::Test.include(Examples)
