# frozen_string_literal: true

require "active_job"

module Govmark
  # Carries only a key, and reads the rest when it runs, so a late retry cannot bring back old text.
  class RecordJob < ActiveJob::Base
    # These waits add up to about a day.
    retry_on Client::Unavailable, wait: ->(attempt) { attempt**4 }, attempts: 14

    def perform(model_name, key) = Recording.deliver(model_name, key)
  end
end
