# frozen_string_literal: true

require_relative "helper"

class ExporterTest < Minitest::Test
  module Helper
    def govspeak(source, files: [], **options)
      return "" unless source

      %(<div class="govspeak">#{Govspeak::Document.to_html(source, attachments: files.map(&:to_h), **options)}</div>)
    end

    def with_tokens(source) = Govmark.render(source, { locale: "cy" }, find_contact: ->(_id) {}).html

    def outer(source) = "<section>#{govspeak(source, locale: 'cy')}</section>"

    def cached(_source) = "<p>Old</p>"

    def of_edition(edition) = govspeak(edition[:body])

    private

    def hidden(source) = govspeak(source)
  end

  include Helper
  Govmark::Exporter.wrap(Helper, :govspeak, :with_tokens, :outer, :cached, :of_edition, :hidden)

  def edition(&block) = Govmark::Exporter.document(GUIDE, &block)[:editions].first

  def test_each_field_gets_back_its_source_and_its_options
    record = Govmark::Exporter.document(GUIDE) do
      groups = [{ "a/b" => govspeak("## B", auto_numbered_headers: true, locale: nil) }]
      [{ id: 7, state: "draft", title: "A", details: { body: govspeak("[Contact:1]", files: [FEES]), groups: } }]
    end
    fields = { "/details/body" => { attachments: [FEES] },
               "/details/groups/0/a~1b" => { attachments: [], auto_numbered_headers: true } }
    assert_equal({ type: "document", content_id: GUIDE,
                   editions: [{ id: 7, state: "draft", title: "A", govspeak_fields: fields,
                                details: { body: "[Contact:1]", groups: [{ "a/b": "## B" }] } }] }, record)
  end

  def test_sources_with_the_same_html_are_told_apart
    swapped = edition { [govspeak("[Contact:1]"), govspeak("[Contact:2]")].then { |a, b| { b:, a: } } }
    copied = edition { JSON.parse(JSON.generate({ a: hidden("[Contact:1]"), b: govspeak("[Contact:2]") })) }
    [swapped, copied].each { assert_equal ["[Contact:1]", "[Contact:2]"], _1.values_at(:a, :b) }
  end

  def test_a_body_that_the_helper_did_not_make_is_not_govspeak
    ["<p>*Done*</p>", govspeak(nil)].each do |body|
      found = edition { { title: govspeak(nil), details: { body: } } }
      assert_equal [body, { "/details/body" => false }], [found[:details][:body], found[:govspeak_fields]]
    end
  end

  def test_fields_that_the_app_names_are_kept
    found = edition { { withdrawal: { explanation: "*Old*" }, govspeak_fields: ["/withdrawal/explanation"] } }
    assert_equal({ "/withdrawal/explanation" => true }, found[:govspeak_fields])
  end

  def test_a_content_type_array_keeps_both_of_its_entries
    source = { content_type: "text/govspeak", content: "*a*" }
    body = -> { [source, { content_type: "text/html", content: govspeak("*a*") }] }
    found = edition { { details: { body: body.call } } }
    assert_equal [body.call, ["/details/body"]], [found[:details][:body], found[:govspeak_fields].keys]
  end

  def test_helpers_may_nest_or_call_render
    found = edition { { a: outer("*a*"), b: with_tokens("b [Contact:1]") } }
    assert_equal ["*a*", "b [Contact:1]"], found.values_at(:a, :b)
    assert_equal %w[cy cy], (found[:govspeak_fields].values.map { _1[:locale] })
  end

  def test_what_cannot_be_undone_is_not_passed_over
    assert_output(nil, %r{/details/body has govspeak among other HTML}) do
      edition { { details: { body: "#{govspeak('[Contact:1]')}<p>More</p>" } } }
    end
    assert_match "cached", assert_raises(Govmark::Error) { edition { { a: cached("a") } } }.message
    assert_match "first argument", assert_raises(Govmark::Error) { edition { { a: of_edition({}) } } }.message
    assert_raises(NameError) { Govmark::Exporter.wrap(Helper, :misspelt) }
  end

  def test_nothing_is_watched_outside_the_export
    assert_raises(KeyError) { edition { {}.fetch(1) } }
    assert_equal "<p>Old</p>", cached("a")
    assert_equal "<p>Old</p>", edition { { a: Thread.new { cached("a") }.value } }[:a]
    refute_respond_to self, :hidden
  end

  def test_contacts_are_named_by_number_or_content_id
    lines = Govmark::Exporter.lines(Govmark::Exporter.contact("12", [{ title: "A" }, { "locale" => :cy }]) +
                                    Govmark::Exporter.contact(OFFICE, { at: Time.utc(2020, 1, 2) }))
    assert_equal [{ locale: "en", title: "A", type: "contact", id: 12 }, { locale: "cy", type: "contact", id: 12 },
                  { locale: "en", at: "2020-01-02T00:00:00+00:00", type: "contact", content_id: OFFICE }],
                 (lines.lines.map { JSON.parse(_1, symbolize_names: true) })
  end
end
