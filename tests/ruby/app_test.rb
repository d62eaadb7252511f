# frozen_string_literal: true

require "timeout"
require_relative "helper"
require_relative "harbour_app"
require_relative "service"

# The whole loop: a model is saved, a job tells govmark, and govmark tells the app what to republish.
class AppTest < Minitest::Test
  NEWS = "0a1b2c3d-4e5f-4a6b-8c7d-9e0f1a2b3c4d"

  def setup
    [Contact, Edition].each(&:delete_all)
    @jobs = Govmark::RecordJob.queue_adapter = ActiveJob::QueueAdapters::TestAdapter.new
    ActiveJob::Base.logger = Logger.new(nil)
    @notices = Queue.new
    @service = Service.new(Govmark::Endpoint.new(token: Service::NOTIFY_TOKEN) { receive(_1) })
    @client = Govmark::Recording.client = @service.client
    @office = Contact.create!(title: "Ferry office", welsh_title: "Swyddfa", phone: "01632 960 001")
    @guide = Edition.create!(content_id: GUIDE, state: "published", slug: "ferries",
                             body: "!!1\n\n[Contact:#{@office.id}]")
  end

  def teardown
    Govmark::Recording.enqueue = nil
    @service.stop
  end

  def receive(notice)
    @notices << notice
    raise "the app is down" if @failures&.shift
  end

  def run_jobs = @jobs.enqueued_jobs.slice!(0..).each { ActiveJob::Base.execute(_1) }

  def next_notice = Timeout.timeout(60) { @notices.pop }

  def stored_phone = @client.get("/contacts/#{@office.id}").dig("details", "phone_numbers", 0, "number")

  def test_a_contact_change_comes_back_as_a_notice_for_its_page
    run_jobs
    @office.update!(phone: "01632 960 999")
    run_jobs
    notice = next_notice
    assert_equal [GUIDE, "en", "/guidance/ferries", [@guide.id]], notice.to_a.first(4)
    assert_match(/contact #{@office.id} changed/, notice.causes.join)
  end

  def test_govmark_renders_the_record_as_the_app_does
    run_jobs
    stored = @client.get("/editions/#{@guide.id}")
    assert_equal [@guide.body, "2024-01-01T00:00:00.000Z"], [stored.dig("details", "body"), stored["public_updated_at"]]
    html = stored.dig("_embedded", "fields", 0, "html")
    assert_includes html, SLIPWAY[:url]
    assert_includes EditionPresenter.new(@guide).content.dig(:details, :body), html
  end

  def test_old_editions_withdrawals_and_pages_with_no_number_are_taken
    run_jobs
    page = EditionPresenter.new(Edition.new(slug: "tides", body: "Tides."))
    record = Govmark::Exporter.document(NEWS) do
      withdrawal = { explanation: page.govspeak_to_html("[Contact:#{@office.id}]"), unpublished_at: Time.utc(2025) }
      [{ id: 9000, state: "superseded" }, page.content.merge(state: "withdrawn", withdrawal:)]
    end
    @client.record(record)
    @office.update!(phone: "01632 960 999")
    run_jobs
    notices = Array.new(2) { next_notice }
    assert_equal({ GUIDE => [@guide.id], NEWS => [] }, notices.to_h { [_1.content_id, _1.editions] })
  end

  def test_publishing_a_draft_notifies_the_pages_that_link_to_it
    speech = Speech.create!(content_id: NEWS, state: "draft", slug: "tides", body: "Soon.")
    @guide.update!(body: "[Tides](/government/admin/speeches/#{speech.id})")
    run_jobs
    speech.update!(state: "published")
    run_jobs
    assert_equal GUIDE, next_notice.content_id
  end

  def test_a_notice_that_the_app_fails_on_is_repeated_with_its_key
    run_jobs
    @failures = [true]
    @office.update!(phone: "01632 960 999")
    run_jobs
    assert_equal next_notice.idempotency_key || :a_key, next_notice.idempotency_key
  end

  def test_what_is_deleted_in_the_app_is_deleted_in_govmark
    run_jobs
    @office.update!(welsh_title: nil)
    run_jobs
    assert_equal ["en"], @client.get("/contacts").dig("_embedded", "contacts", 0, "locales")
    @office.destroy!
    run_jobs
    assert_match "deleted", next_notice.causes.join
    @guide.destroy!
    run_jobs
    assert_empty @client.get("/editions", contact: @office.id).dig("_embedded", "editions")
  end

  def test_a_contact_that_came_and_went_before_its_job_is_no_error
    @office.destroy!
    run_jobs
    assert_empty @client.get("/contacts").dig("_embedded", "contacts")
  end

  def test_a_rolled_back_change_sends_nothing
    run_jobs
    Contact.transaction { @office.update!(phone: "0") && raise(ActiveRecord::Rollback) }
    assert_empty @jobs.enqueued_jobs
  end

  def test_a_job_that_is_overtaken_ends_by_sending_the_newest
    run_jobs
    overtakings = [-> { @office.update!(phone: "01632 960 999") && run_jobs }]
    @client.define_singleton_method(:record) do |*records, **how|
      overtakings.shift&.call
      super(*records, **how)
    end
    Govmark::Recording.deliver("Contact", @office.id)
    assert_equal "01632 960 999", stored_phone
  end

  def test_a_refusal_fails_the_job_without_showing_the_token
    Govmark::Recording.client = @service.client(token: "wrong-token-1")
    error = assert_raises(Govmark::Client::Refused) { run_jobs }
    assert_equal 401, error.status
    refute_includes "#{error.message} #{Govmark::Recording.client.inspect}", "wrong-token-1"
  end

  def test_a_job_is_tried_again_when_the_service_does_not_answer
    run_jobs
    @office.update!(phone: "01632 960 999")
    TCPServer.open("127.0.0.1", 0) do |silent|
      Govmark::Recording.client = Govmark::Client.new(url: "http://127.0.0.1:#{silent.addr[1]}", timeout: 0.05)
      run_jobs
    end
    assert_equal [["Contact", @office.id]], (@jobs.enqueued_jobs.map { _1["arguments"] })
    Govmark::Recording.client = @client
    run_jobs
    assert_equal "01632 960 999", stored_phone
  end

  def test_an_app_may_use_a_queue_of_its_own
    Govmark::Recording.enqueue = Govmark::Recording.method(:deliver)
    @office.update!(phone: "01632 960 999")
    assert_equal "01632 960 999", stored_phone
  end

  def test_an_export_imports_and_leaves_the_jobs_nothing_to_change
    Edition.create!(content_id: GUIDE, state: "draft", slug: "ferries", body: "Next.")
    export = StringIO.new.tap { |out| [Contact, Edition.where(state: "draft")].each { _1.govmark_export(out) } }.string
    assert_equal 3, export.lines.size
    assert_match(/ 3 created/, @service.command("import", "-", input: export))
    counts = @client.record(Contact.govmark_records(@office.id) + Edition.govmark_records(GUIDE))
    assert_equal [0, 0], counts.values_at("created", "changed")
  end

  def test_the_client_can_rehearse_and_says_why_it_was_refused
    run_jobs
    rehearsal = @client.replace_contact(@office.id, contact("01632 960 999"), dry_run: true)
    assert_includes rehearsal.dig("_embedded", "editions", 0, "diff"), "01632 960 999"
    assert_equal "01632 960 001", stored_phone
    assert_match "title", assert_raises(Govmark::Client::Refused) { @client.record({ type: "contact", id: 9 }) }.message
    [nil, "", "govmark:8080", "http://"].each do |url|
      assert_match "GOVMARK_URL", assert_raises(Govmark::Error) { Govmark::Client.new(url:) }.message
    end
  end
end
