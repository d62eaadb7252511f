# frozen_string_literal: true

module Govspeak
  # Says whether sanitising would leave some govspeak as it is.
  class HtmlValidator
    attr_reader :govspeak_string

    def initialize(govspeak_string, options = nil)
      @govspeak_string = govspeak_string.dup
      @options = Govmark::Options.read(options).slice(:allowed_image_hosts)
    end

    # What cannot be rendered at all is the author's to mend too, so it is no reason to raise.
    def valid?
      Govmark::Page.new(Govmark::Plain.text(govspeak_string), @options).valid?
    rescue Govmark::InputError
      Govmark::Page.new("", @options) # raises if it is the app's options that are at fault
      false
    end

    def invalid? = !valid?
  end
end
