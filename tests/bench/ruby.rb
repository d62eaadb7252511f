# frozen_string_literal: true

# Usage: ruby ruby.rb ROUNDS PAGE...
require "govmark/govspeak"
require "kramdown"

rounds = Integer(ARGV.shift)
pages = ARGV.map { |path| File.read(path, mode: "r:utf-8") }
options = { document_domains: %w[admin.example.org www.gov.uk], images: [], attachments: [], locale: "en" }
renderers = {
  "kramdown" => ->(page) { Kramdown::Document.new(page).to_html },
  "to_html" => ->(page) { Govspeak::Document.new(page).to_html },
  "with options" => ->(page) { Govspeak::Document.new(page, options).to_html },
  "Govmark.render" => ->(page) { Govmark.render(page, options, find_contact: ->(_id) { { title: "Office" } }) },
}

# Of one pass. A quick renderer makes several, so that one pause does not decide its time.
def cpu_seconds(pages, render)
  GC.start
  started = Process.clock_gettime(Process::CLOCK_PROCESS_CPUTIME_ID)
  (1..).each do |passes|
    pages.each(&render)
    spent = Process.clock_gettime(Process::CLOCK_PROCESS_CPUTIME_ID) - started
    return spent / passes if spent > 0.5
  end
end

def median(values) = values.sort[values.size / 2]

# Ratios are taken round by round, since a shared machine's speed drifts.
turns = Array.new(rounds) { renderers.transform_values { |render| cpu_seconds(pages, render) } }

puts "#{pages.size} pages, #{(pages.sum(&:bytesize) / 1e6).round(1)} MB, in one Ruby process. " \
     "Target: to_html at least 60 times as fast as kramdown."
puts "                µs a page  times as fast"
renderers.each_key do |name|
  each = median(turns.map { |turn| turn[name] }) / pages.size * 1e6
  ratio = median(turns.map { |turn| turn["kramdown"] / turn[name] })
  puts format("%<name>-15s %<each>9.0f %<ratio>14.1f", name:, each:, ratio:)
end
