# frozen_string_literal: true

require "net/http"
require "openssl"

module Govmark
  # Calls `govmark serve`. Each call has a connection of its own, so threads and forks may share one.
  class Client
    # The service could not be reached, or could not do it just now. Try again.
    class Unavailable < Error; end

    # The service will give the same answer until something is mended.
    class Refused < Error
      attr_reader :status

      def initialize(message, status)
        super(message)
        @status = status
      end
    end

    NETWORK_FAULTS = [IOError, SystemCallError, SocketError, Timeout::Error, Net::HTTPBadResponse,
                      Net::ProtocolError, OpenSSL::SSL::SSLError].freeze

    def initialize(url: ENV.fetch("GOVMARK_URL", nil), token: ENV.fetch("GOVMARK_TOKEN", nil), timeout: 30)
      @url = web_address(url) or raise Error, "set GOVMARK_URL to the service's address, such as http://govmark:8080"
      @token = token.to_s.strip
      @timeout = timeout
      raise Error, "GOVMARK_TOKEN has a line break in it" if @token.match?(/[\r\n]/)
    end

    # Any records, all or nothing. Gives the counts, or with `dry_run` the pages that would change.
    def record(records, actor: nil, dry_run: false)
      request = Net::HTTP::Post.new(address("/records", actor:, dry_run: dry_run || nil))
      request.content_type = "application/x-ndjson"
      request.body = Exporter.lines(records)
      exchange(request)
    end

    # Records a contact's translations, and deletes any others that the service has.
    def replace_contact(id, translations, **how)
      records = Exporter.contact(id, translations)
      dropped = contact_locales(id) - records.map { |each| each[:locale].to_s.downcase }
      records += Exporter.contact(id, dropped.map { |locale| { locale:, deleted: true } })
      record(records, **how) if records.any?
    end

    # Any address of the service, such as get("/editions", contact: 12).
    def get(path, **parameters) = exchange(Net::HTTP::Get.new(address(path, **parameters)))

    def inspect = "#<#{self.class} #{place}>"

    private

    def web_address(url)
      parsed = URI(url.to_s.strip)
      parsed if parsed.is_a?(URI::HTTP) && !parsed.host.to_s.empty?
    rescue URI::Error
      nil
    end

    def place = "#{@url.host}:#{@url.port}"

    def address(path, **parameters)
      query = URI.encode_www_form(parameters.compact)
      [@url.path.chomp("/") + path, query].reject(&:empty?).join(path.include?("?") ? "&" : "?")
    end

    def contact_locales(id)
      get("/contacts/#{URI.encode_www_form_component(id)}").dig("_links", "translations").map { _1["hreflang"] }
    rescue Refused => e
      e.status == 404 ? [] : raise
    end

    def exchange(request)
      request["Authorization"] = "Bearer #{@token}" unless @token.empty?
      request["Accept"] = "application/json"
      limits = { open_timeout: @timeout, read_timeout: @timeout, write_timeout: @timeout, max_retries: 0 }
      read(Net::HTTP.start(@url.hostname, @url.port, use_ssl: @url.scheme == "https", **limits) { _1.request(request) })
    rescue *NETWORK_FAULTS => e
      raise Unavailable, "govmark at #{place} did not answer: #{e.message}"
    end

    # What is not govmark's JSON comes from a proxy, and says nothing of the request.
    def read(response)
      status = response.code.to_i
      body = json_in(response) or raise Unavailable, "#{place} answered #{status}, and not as govmark does"
      return body if response.is_a?(Net::HTTPSuccess)

      message = "govmark at #{place} answered #{status}: #{body['detail']}"
      raise Unavailable, message if status >= 500 || [408, 429].include?(status)

      raise Refused.new(message, status)
    end

    def json_in(response)
      JSON.parse(response.body.to_s) if %w[application/hal+json application/problem+json application/json]
                                        .include?(response.content_type)
    rescue JSON::ParserError
      nil
    end
  end
end
