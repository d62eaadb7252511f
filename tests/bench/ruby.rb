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

# Of one pass. A quick renderer makes several, or its best would be the luckier for being short.
def cpu_seconds(pages, render)
  GC.start
  started = Process.clock_gettime(Process::CLOCK_PROCESS_CPUTIME_ID)
  (1..).each do |passes|
    pages.each(&render)
    spent = Process.clock_gettime(Process::CLOCK_PROCESS_CPUTIME_ID) - started
    return spent / passes if spent > 0.5
  end
end

# Taking turns, and the best of each, keeps other work on the machine out of the ratios.
turns = Array.new(rounds) { renderers.values.map { |render| cpu_seconds(pages, render) } }
times = renderers.keys.zip(turns.transpose.map(&:min)).to_h

puts "#{pages.size} pages, #{(pages.sum(&:bytesize) / 1e6).round(1)} MB, in one Ruby process. " \
     "Target: to_html at least 60 times as fast as kramdown."
puts "                µs a page  times as fast"
times.each do |name, seconds|
  puts format("%<name>-15s %<each>9.0f %<ratio>14.1f", name:, each: seconds / pages.size * 1e6,
                                                       ratio: times["kramdown"] / seconds)
end
