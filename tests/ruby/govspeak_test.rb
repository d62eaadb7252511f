# frozen_string_literal: true

require "ostruct"
require "set"
require_relative "helper"

class GovspeakTest < Minitest::Test
  def test_html_comes_in_utf8_by_each_name
    expected = "<p>£5 <em>each</em></p>\n"
    assert_equal [expected] * 3, [html("£5 *each*"), document("£5 *each*").to_liquid,
                                  Govspeak::Document.to_html("£5 *each*")]
    assert_equal Encoding::UTF_8, html("a").encoding
  end

  def test_a_source_and_any_option_may_be_nil
    assert_equal "", html(nil, nil)
    assert_equal ["", [], [], true], document(nil).then { [_1.to_text, _1.headers, _1.extracted_links, _1.valid?] }
    options = { locale: nil, images: nil, sanitize: nil, document_domains: [nil], rendered_by: Object.new }
    assert_equal "<p>a</p>\n", html("a<script>b</script>", options)
  end

  def test_text_is_one_line_in_which_each_tag_is_a_space
    assert_equal "Fees Fish & chips, un usual ly <\u00A0£5 a b",
                 document("## Fees\r\n\r\nFish &amp; chips,\n  un*usual*ly &lt;&nbsp;&pound;5\n\n* a\n* b").to_text
  end

  def test_a_header_gives_its_source_and_the_id_that_the_html_has
    page = document("# Top\n\n##It's **big** &amp; new {#big}\n\n## See [the (old) map](/map_(1)) now\n\n# Top")
    assert_equal [["Top", 1], ["It's **big** &amp; new", 2], ["See the (old) map now", 2], ["Top", 1]],
                 (page.headers.map { [_1.text, _1.level] })
    assert_equal page.to_html.scan(/<h\d id="(.*?)"/).flatten, page.headers.map(&:id)
    assert_instance_of Govspeak::Header, page.headers.first
  end

  def test_a_header_keeps_what_only_looks_like_a_link
    assert_equal ['Type `[a](b)` or \[c](d) for e'],
                 document('## Type `[a](b)` or \[c](d) for [e](/f)').headers.map(&:text)
  end

  def test_headers_are_found_only_where_the_gem_looks
    source = ["$CTA\n## A\n$CTA", "$E\n## B\n$E", "<div><div markdown=\"1\">\n## C\n</div></div>", "$I\n## D\n$I",
              "> ## E", "* ## F", "<h2>G</h2>", ":wales:\n## H\n:wales:"].join("\n\n")
    assert_equal %w[A B C], document(source).headers.map(&:text)
    assert_equal %w[A B C], document(source).structured_headers.map(&:text)
  end

  def test_structured_headers_nest_and_take_the_pages_numbers
    page = document("### Early\n\n## A\n\n##### Skips\n\n### B\n\n#### C", auto_numbered_headers: true,
                                                                           auto_numbered_header_levels: 2..3)
    third = { text: "C", level: 4, id: "c", headers: [] }
    second = { text: "1.1 B", level: 3, id: "b", headers: [third] }
    assert_equal [{ text: "1. A", level: 2, id: "a", headers: [second] }], page.structured_headers.map(&:to_h)
    assert_predicate page.structured_headers.first, :top_level?
    assert_equal "A", page.headers[1].text
  end

  def test_links_leave_out_mail_and_fragments_and_are_escaped
    page = document("[a](/tŷ?x[y]=1&z=%20) [b](#b) <c@example.org> [d]() <a href='https://example.org/d e'>d</a>")
    assert_equal ["/t%C5%B7?x%5By%5D=1&z=%20", "https://example.org/d%20e"], page.extracted_links
    assert_equal "https://www.gov.uk/t%C5%B7?x%5By%5D=1&z=%20", page.extracted_links(website_root: "https://www.gov.uk")[0]
  end

  def test_whitehalls_syntax_is_left_for_the_app
    page = document("[Draft](/government/admin/news/7)\n\n!@1\n\n[InlineAttachment:1]", attachments: [FEES])
    assert_equal ["/government/admin/news/7"], page.extracted_links
    assert_equal "Draft !@1 [InlineAttachment:1]", page.to_text
  end

  def test_a_page_is_valid_if_sanitising_changes_nothing
    ["a < b", "<table><tr><td style='color: red'>a</td></tr></table>", "`<script><!-- a -->`", "[Contact:1]",
     "{button start}[Go](/go){/button}", "<!-- never closed"].each { assert_predicate document(_1), :valid?, _1 }
    ["<script>a</script>", "a <b onclick='b'>c</b>", "[a](javascript:b)", "<!-- a -->", "a <!-- b -->",
     "<div><!-- a --></div>", "{::comment}\na\n{:/comment}", "a\n{: onclick='b'}", "\xA3", "#{'>' * 200} a"]
      .each { assert_predicate Govspeak::HtmlValidator.new(_1), :invalid?, _1.inspect }
  end

  def test_validity_depends_on_its_own_options_alone
    page = document("![a](https://example.org/a.png)", allowed_image_hosts: ["example.com"])
    assert_predicate page, :valid?
    assert page.valid?(allowed_image_hosts: ["example.org"])
    refute page.valid?("allowed_image_hosts" => ["example.com"])
    refute_predicate document("<script>a</script>", sanitize: false), :valid?
    assert_raises(Govmark::InputError) { page.valid?(allowed_image_hosts: [{}]) }
  end

  def test_the_allow_list_is_the_one_that_is_applied
    config = Govspeak::HtmlSanitizer.new(nil).sanitize_config
    assert_includes config[:elements], "table"
    refute_includes config[:elements], "script"
    assert_includes config[:attributes]["a"], "href"
    config[:attributes][:all].each { assert_predicate document("<p #{_1}='a'>b</p>"), :valid? }
  end

  def test_contact_content_ids_come_once_each
    page = document("[Contact:#{OFFICE}] [Contact:12] [Contact: #{OFFICE}] [embed:link:#{GUIDE}]")
    assert_equal [OFFICE], page.extract_contact_content_ids
  end

  def test_options_may_take_any_of_rubys_shapes
    expected = html("!!1", images: [SLIPWAY])
    assert_includes expected, "The slipway"
    model = Class.new { SLIPWAY.each { |name, value| define_method(name) { value } } }.new
    [[SLIPWAY.transform_keys(&:to_s)], SLIPWAY, Set[SLIPWAY], [model], Struct.new(*SLIPWAY.keys).new(*SLIPWAY.values),
     [SLIPWAY.merge(made: Time.now, ratio: Float::NAN, size: 2**70, note: "\0")],
     [OpenStruct.new(SLIPWAY)]] # rubocop:disable Style/OpenStructUse
      .each { |images| assert_equal expected, html("!!1", { "images" => images }.freeze), images.inspect }
  end

  def test_readers_give_the_options_with_symbols_for_keys
    page = document("[Image: slipway.jpg]", "attachments" => FEES.transform_keys(&:to_s), "locale" => :cy)
    assert_equal [[FEES], [], [], [], :cy], [page.attachments, page.contacts, page.links, page.images, page.locale]
    page.images = [SLIPWAY]
    assert_includes page.to_html, SLIPWAY[:url]
    assert_equal ["en", false], document("").then { [_1.locale, _1.auto_numbered_headers] }
  end

  def test_any_encoding_is_read
    texts = %w[UTF-16LE UTF-16 UTF-32BE ISO-8859-1 Windows-1252].map { "Café £5".encode(_1) }
    [*texts, "Café £5".b, "Café £5".dup.force_encoding("US-ASCII")].each do |text|
      assert_equal "<p>Café £5</p>\n", html(text)
      assert_includes html("!!1", images: [SLIPWAY.merge(caption: text)]), "Café £5"
    end
  end

  def test_bad_input_is_named
    looped = {}.tap { _1[:self] = _1 }
    { ["a\nb\xA3", nil] => "line 2", ["\x82".dup.force_encoding("Shift_JIS"), nil] => "Shift_JIS",
      ["a", { images: [{ caption: "\xA3" }] }] => "images.0.caption", ["a", { attachments: 7 }] => "attachments",
      ["a", { links: looped }] => "links: nested", %w[a cy] => "expected a Hash",
      ["a" * ((16 << 20) + 1), nil] => "16 MiB" }.each do |arguments, cause|
      assert_includes assert_raises(Govmark::InputError) { html(*arguments) }.message, cause
    end
  end

  def test_the_source_is_copied
    source = +"before"
    page = document(source)
    source.replace("after")
    assert_equal "before", page.to_text
  end

  def test_what_is_not_offered_says_so
    [-> { Govspeak::Document.extension("a", /b/) { "c" } }, -> { document("a").to_hash_ast },
     -> { Govspeak::HtmlSanitizer.new("a").sanitize }, -> { Govspeak::PostProcessor }].each do |call|
      assert_match(/\Agovmark has no Govspeak::/, assert_raises(Govmark::Unsupported, &call).message)
    end
    assert_raises(NameError) { Govspeak::Misspelt }
  end

  def test_the_apps_own_requires_find_the_stand_in
    assert_equal [false, false], [require("govspeak"), require("govspeak/html_validator")]
  end

  def test_it_refuses_to_load_over_the_real_gem
    program = "module Govspeak; Document = 1; end; require 'govmark/govspeak'"
    assert_includes IO.popen([RbConfig.ruby, "-e", program], err: %i[child out], &:read), "already loaded"
  end
end
