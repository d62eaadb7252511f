# frozen_string_literal: true

Gem::Specification.new do |spec|
  spec.name = "govmark"
  spec.version = File.read(File.join(__dir__, "meson.build"), encoding: "UTF-8")[/^  version: '(.+)'/, 1]
  spec.summary = "Renders govspeak, GOV.UK's Markdown, in place of the govspeak gem"
  spec.description = "A native renderer with the govspeak gem's classes, and the glue between " \
                     "a publishing app and the govmark service."
  spec.authors = ["The govmark authors"]
  spec.license = "MIT"
  spec.required_ruby_version = ">= 3.1"
  spec.requirements = ["cmark-gfm, gumbo, GLib, jansson and PCRE2, with their headers"]
  spec.metadata["rubygems_mfa_required"] = "true"

  # The extension compiles every C file that is named here.
  spec.files = Dir.glob(
    %w[LICENSE docs/ruby.md govmark.gemspec meson.build src/govmark.h src/base/embed.sh
       {filters,src/base,src/govmark,src/render}/**/*.{c,h,css}
       src/ruby/ext/{native.c,request.c,request.h} src/ruby/**/*.{rb,rbs}],
    base: __dir__,
  )
  spec.extensions = ["src/ruby/ext/extconf.rb"]
  spec.require_paths = ["src/ruby/lib"]
end
