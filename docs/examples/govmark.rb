# frozen_string_literal: true

require "json"

# Stands in for Govspeak::Document, over one `govmark render --jsonl` that stays open.
#
#   Govmark::Document.new("## Fees", locale: "cy").to_html
module Govmark
  class Error < StandardError; end

  Header = Struct.new(:text, :level, :id, :headers) do
    def self.from(json)
      new(json["text"], json["level"], json["id"], json["headers"].map { |below| from(below) })
    end

    def to_h = super.merge(headers: headers.map(&:to_h))
  end

  # Threads take turns. A forked worker starts a process of its own.
  class Renderer
    def initialize(command = %w[govmark render --jsonl])
      @command = command
      @lock = Mutex.new
    end

    def render(govspeak, options)
      request = JSON.generate(govspeak: govspeak.to_s, options: options)
      answer = JSON.parse(@lock.synchronize { exchange(request) })
      raise Error, answer["error"] if answer.key?("error")

      answer
    end

    private

    def exchange(request)
      pipe.puts(request)
      line = pipe.gets or raise Error, "govmark stopped"
    rescue SystemCallError => e
      raise Error, e.message
    ensure
      # After a time-out, the late answer must not be taken for the next request's.
      @pipe&.close unless line
    end

    def pipe
      if @owner != Process.pid || @pipe.closed?
        @pipe = IO.popen(@command, "r+", encoding: "UTF-8")
        @owner = Process.pid
      end
      @pipe
    end
  end

  class Document
    RENDERER = Renderer.new

    def initialize(govspeak, options = {})
      @answer = RENDERER.render(govspeak, options)
    end

    def to_html = @answer["html"]

    def warnings = @answer["warnings"]

    def structured_headers = @answer["headers"].map { |header| Header.from(header) }
  end
end
