# frozen_string_literal: true

# Defines the govspeak gem's classes, on govmark's renderer.
require "govmark"

if defined?(Govspeak::Document)
  raise LoadError, "govmark/govspeak stands in for the govspeak gem, which is already loaded: " \
                   "take govspeak out of the Gemfile"
end

# From here on, the app's own `require "govspeak"` finds the stand-in. Until here, the two gems can
# be used side by side.
$LOAD_PATH.unshift(File.expand_path("../../stand_in", __dir__))
require "govspeak"
