# frozen_string_literal: true

require "rack"
require_relative "helper"

class EndpointTest < Minitest::Test
  NOTICE = { content_id: Examples::GUIDE, locale: "cy", base_path: "/tŷ", editions: [7], causes: ["a"] }.freeze

  def setup
    @notices = []
  end

  def post(body = JSON.generate(NOTICE), token: "tide-4", given: "Bearer tide-4", method: "POST")
    app = Rack::Lint.new(Govmark::Endpoint.new(token:) { @notices << _1 })
    headers = { "HTTP_AUTHORIZATION" => given, "HTTP_IDEMPOTENCY_KEY" => "k1" }.compact
    Rack::MockRequest.new(app).request(method, "/", input: body.b, **headers).status
  end

  def test_a_notice_reaches_the_block_whatever_else_it_holds
    assert_equal 204, post(JSON.generate(NOTICE.merge(later: 1)))
    assert_equal [NOTICE.merge(idempotency_key: "k1")], @notices.map(&:to_h)
  end

  def test_only_the_token_gets_in
    [nil, "", "Bearer", "Bearer tide-", "Bearer tide-44", "Basic tide-4", "Bearer \xA3".b].each do |given|
      assert_equal 401, post(given:), given.inspect
    end
    [nil, "", " "].each { |token| assert_equal 503, post(token:, given: "Bearer ") }
    assert_empty @notices
    refute_includes Govmark::Endpoint.new(token: "tide-4") { nil }.inspect, "tide-4"
  end

  def test_anything_but_a_notice_is_refused
    ["", "{", "[]", "\xA3", JSON.generate(NOTICE.except(:locale)), "[" * 5000].each { assert_equal 400, post(_1) }
    assert_equal 413, post(" " * ((1 << 20) + 1))
    assert_equal 405, post(method: "GET")
    assert_empty @notices
  end
end
