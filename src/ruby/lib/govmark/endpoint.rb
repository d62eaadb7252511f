# frozen_string_literal: true

require "openssl"

module Govmark
  # A Rack app that receives `govmark --notify`, and gives each notice to a block. If the block
  # raises, the server answers 500 and govmark sends the notice again.
  class Endpoint
    Notice = Struct.new(:content_id, :locale, :base_path, :editions, :causes, :idempotency_key, keyword_init: true)

    MAX_BODY = 1024 * 1024

    # With no token it refuses everything, but does not stop the app from starting.
    def initialize(token: ENV.fetch("GOVMARK_NOTIFY_TOKEN", nil), &republish)
      @token = token.to_s.strip
      @republish = republish or raise ArgumentError, "give a block that republishes a page"
    end

    def call(env)
      return problem(503, "the app has no GOVMARK_NOTIFY_TOKEN") if @token.empty?
      return problem(401, "the token is missing or wrong", "www-authenticate" => "Bearer") unless authorised?(env)
      return problem(405, "notices are sent by POST", "allow" => "POST") unless env["REQUEST_METHOD"] == "POST"

      receive(env["rack.input"]&.read(MAX_BODY + 1).to_s, env["HTTP_IDEMPOTENCY_KEY"])
    end

    def inspect = "#<#{self.class}>"

    private

    def authorised?(env)
      scheme, token = env["HTTP_AUTHORIZATION"].to_s.b.split(" ", 2)
      scheme.to_s.casecmp?("Bearer") && OpenSSL.secure_compare(token.to_s, @token.b)
    end

    def receive(body, idempotency_key)
      return problem(413, "a notice is at most #{MAX_BODY} bytes") if body.bytesize > MAX_BODY

      fields = fields_in(body) or return problem(400, "expected JSON with content_id, locale, editions and causes")
      @republish.call(Notice.new(**fields.slice(*Notice.members), idempotency_key:))
      [204, {}, []]
    end

    def fields_in(body)
      fields = JSON.parse(body.dup, symbolize_names: true)
      fields if fields in { content_id: String, locale: String, editions: Array, causes: Array }
    rescue JSON::ParserError, EncodingError
      nil
    end

    def problem(status, detail, headers = {})
      [status, { "content-type" => "application/problem+json", **headers }, [JSON.generate({ status:, detail: })]]
    end
  end
end
