# frozen_string_literal: true

require "set"
require "timeout"
require_relative "helper"

class RenderTest < Minitest::Test
  LARGE = "## Fees\n\nRing [the office](/office) *before* you sail.\n\n" * 2000

  def test_each_lookup_is_asked_once_with_the_locale
    asked = []
    find_contact = ->(id, locale) { contact("01632 960 001").tap { asked << [id, locale] } }
    find_edition = proc { |id| { "base_path" => "/ferries", "title" => "Ferries" }.tap { asked << id } }
    source = "[Contact:1] [Contact:1] [Contact:#{OFFICE}] [a](/government/admin/news/7) [embed:link:#{GUIDE}]"
    page = Govmark.render(source, locale: :cy, find_contact:, find_edition:)
    assert_equal [[1, "cy"], [OFFICE, "cy"], 7, GUIDE], asked
    assert_equal 3, page.html.scan("01632 960 001").size
    assert_equal ["https://www.gov.uk/ferries"] * 2, page.links
    assert_equal [["contact", OFFICE], ["contact", 1], ["document", GUIDE], ["edition", 7]].to_set,
                 (page.dependencies.to_set { [_1.type, _1.id || _1.content_id] })
    assert_empty page.findings
  end

  def test_what_a_lookup_lacks_is_a_finding
    source = "[a](/government/admin/news/7)\n[b](/government/admin/news/8)\n\n[Contact:1]"
    page = Govmark.render(source, find_edition: { 8 => {} }.method(:[]), find_contact: ->(_id) {})
    assert_equal "a b", page.text
    assert_equal [["dangling-edition-link", 1, true], ["link-not-live", 2, false], ["dangling-contact", 4, true]],
                 (page.findings.map { [_1.rule, _1.line, _1.error?] })
    assert_equal "4:1: error: contact 1 does not exist [dangling-contact]", page.findings.last.to_s
    assert_equal %w[unchecked-edition-link dangling-contact], Govmark.render(source).findings.map(&:rule).uniq
  end

  def test_whitehalls_attachments_are_read_and_options_may_be_a_hash
    assert_equal [FEES[:url]], Govmark.render("[InlineAttachment:1]", { "attachments" => [FEES] }).links
  end

  def test_a_contacts_fields_stay_text
    page = Govmark.render("[Contact:1]", find_contact: ->(_id) { { title: "<b>*a*</b>".encode("UTF-16LE") } })
    assert_includes page.html, "&lt;b&gt;*a*&lt;/b&gt;"
  end

  def test_a_lookup_that_gives_a_model_is_told_what_to_give
    error = assert_raises(Govmark::InputError) { Govmark.render("[Contact:1]", find_contact: ->(_id) { Object.new }) }
    assert_equal "find_contact gave Object for 1: expected a Hash or nil", error.message
  end

  def test_a_lookup_may_raise_throw_yield_or_render
    render = ->(&find_contact) { Govmark.render("#{LARGE}[Contact:1]", find_contact:) }
    assert_raises(KeyError) { render.call { {}.fetch(1) } }
    assert_equal :thrown, catch(:out) { render.call { throw :out, :thrown } }
    paused = Fiber.new { render.call { contact(Fiber.yield) } }.tap(&:resume)
    assert_includes render.call { { title: Govmark.render("*Inner*").text } }.html, "Inner"
    assert_includes paused.resume("01632 960 002").html, "01632 960 002"
  end

  def test_the_deepest_page_fits_a_fibers_stack
    ["#{'> ' * 98}a", "#{'<div>' * 98}a", "#{'* ' * 48}a"].each do |source|
      assert_equal "a", Fiber.new { Govmark.render(source).text }.resume
    end
  end

  # A thread that has let go of the lock shows as asleep.
  def test_other_threads_run_while_a_large_page_is_parsed
    seen = Queue.new
    parser = Thread.new { Govmark::Native.html(LARGE * 4, "{}") until seen.closed? }
    Timeout.timeout(60) do
      sleep 0.001 until parser.status == "sleep" && parser.backtrace_locations.first&.label&.end_with?("html")
    end
    assert_predicate parser, :alive?
  ensure
    seen.close
    parser.join
  end

  def test_threads_get_their_own_answers_while_the_heap_is_compacted
    threads = Array.new(4) do |number|
      Thread.new do
        Array.new(3) { html("#{LARGE}!!1", images: [SLIPWAY.merge(caption: "Thread #{number}")])[/Thread \d/] }.uniq
      end
    end
    GC.compact while threads.any? { !_1.join(0.01) }
    assert_equal Array.new(4) { ["Thread #{_1}"] }, threads.map(&:value)
  end

  def test_a_collection_at_every_step_changes_nothing
    expected = html("## Fees")
    GC.stress = true
    assert_equal expected, Govmark::Native.html(+"## Fees", +"{}")
    assert_raises(Govmark::InputError) { Govmark::Native.describe(+"\xA3", +"{}", +"{}") }
  ensure
    GC.stress = false
  end

  def test_a_fork_in_the_middle_of_a_render_can_render
    expected = html(LARGE)
    busy = true
    thread = Thread.new { html(LARGE) while busy }
    children = Array.new(5) { Thread.pass || fork { exit!(html(LARGE) == expected) } }
    assert_equal [true] * 5, Timeout.timeout(120) { children.map { Process.wait2(_1).last.success? } }
  ensure
    busy = false
    thread.join
  end

  def test_a_time_out_leaves_the_renderer_usable
    assert_raises(Timeout::Error) { Timeout.timeout(0.01) { loop { html(LARGE) } } }
    assert_predicate Process.wait2(fork { exit!(html(LARGE).include?("Fees")) }).last, :success?
  end
end
