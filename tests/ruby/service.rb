# frozen_string_literal: true

require "rack"
require "tmpdir"
require "webrick"

# A real `govmark serve`, which notifies a Rack app on a real port.
class Service
  TOKEN = "harbour-light-7c1e"
  NOTIFY_TOKEN = "tide-table-52ab"

  attr_reader :url

  def initialize(app)
    @folder = Dir.mktmpdir
    @web = WEBrick::HTTPServer.new(BindAddress: "127.0.0.1", Port: 0, AccessLog: [], Logger: WEBrick::Log.new(nil, 0))
    @web.mount_proc("/") { |request, response| pass_on(request, response, app) }
    @web_thread = Thread.new { @web.start }
    @process = IO.popen(environment, [ENV.fetch("GOVMARK"), "serve", "--listen", "127.0.0.1:0", "--notify", app_url],
                        err: File.join(@folder, "log"))
    @url = @process.gets&.split&.last or raise File.read(File.join(@folder, "log"))
  end

  def client(token: TOKEN) = Govmark::Client.new(url:, token:)

  def command(*words, input: "")
    IO.popen(environment, [ENV.fetch("GOVMARK"), *words], "r+", err: %i[child out]) do |pipe|
      pipe << input
      pipe.close_write
      pipe.read
    end
  end

  def stop
    Process.kill("TERM", @process.pid)
    @process.close
    Thread.pass until @web.status == :Running
    @web.shutdown
    @web_thread.join
    FileUtils.remove_entry(@folder)
  end

  private

  # Rack 3 has no handler for WEBrick.
  def pass_on(request, response, app)
    headers = request.meta_vars.select { |name| name.start_with?("HTTP_", "CONTENT_TYPE") }
    reply = Rack::MockRequest.new(app).request(request.request_method, request.path, input: request.body, **headers)
    response.status = reply.status
    response.body = reply.body
  end

  def app_url = "http://127.0.0.1:#{@web[:Port]}/govmark"

  def environment
    { "GOVMARK_DB" => File.join(@folder, "site.db"), "GOVMARK_TOKEN" => TOKEN, "GOVMARK_NOTIFY_TOKEN" => NOTIFY_TOKEN }
  end
end
