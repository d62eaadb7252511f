# frozen_string_literal: true

module Govspeak
  # The release of the govspeak gem whose answers govmark gives.
  VERSION = "10.11.0"
end
