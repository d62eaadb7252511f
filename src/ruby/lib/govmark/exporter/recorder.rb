# frozen_string_literal: true

module Govmark
  module Exporter
    # Notes each call of a rendering helper during one export: the source that it was given, the
    # options that it gave the renderer, and the HTML that came of them.
    class Recorder
      Call = Struct.new(:source, :options, :html, :placed)

      # This works on the govspeak gem's own class too, so an app can export before it switches.
      module DocumentWatcher
        ruby2_keywords def initialize(*arguments)
          Recorder.current&.note_options(arguments[1])
          super
        end
      end

      # The same for Govmark.render.
      module RenderWatcher
        def render(source, options = nil, **more)
          Recorder.current&.note_options(options.to_h.merge(more.except(:find_contact, :find_edition)))
          super
        end
      end

      class << self
        def current = Thread.current[:govmark_recorder]

        # Gives the block's result, and the recorder that watched it.
        def during
          watch_renderers
          outer = current
          Thread.current[:govmark_recorder] = recorder = new
          [yield, recorder]
        ensure
          Thread.current[:govmark_recorder] = outer
        end

        def watch_helper(helper, name)
          visibility = helper.private_method_defined?(name) ? :private : :public
          helper.instance_method(name) # a misspelt name fails here, and not in a job
          helper.prepend(Module.new do
            define_method(name) do |*arguments, &block|
              recorder = Recorder.current or next super(*arguments, &block)
              recorder.note_call(name, arguments.first) { super(*arguments, &block) }
            end
            send(visibility, name)
            ruby2_keywords name
          end)
        end

        private

        def watch_renderers
          Govmark.singleton_class.prepend(RenderWatcher) unless Govmark.is_a?(RenderWatcher)
          return if !defined?(::Govspeak::Document) || ::Govspeak::Document < DocumentWatcher

          ::Govspeak::Document.prepend(DocumentWatcher)
        end
      end

      def initialize
        @open = []
        @calls = []
      end

      def note_call(name, source)
        @open.push(call = Call.new(source_text(name, source)))
        yield.tap { |html| finish(name, call, html) }
      ensure
        @open.pop if call
      end

      # The govspeak gem makes further documents for boxes, so the first is the page's. A helper that
      # hands its source to another has the same options.
      def note_options(options)
        alike = @open.select { |call| call.source == @open.last.source }
        alike.each { |call| call.options ||= Options.read(options) }
      end

      # Two sources may give the same HTML. Then the very string decides, or else the order.
      def call_that_gave(text)
        alike = @calls.select { |call| call.html == text }
        chosen = alike.find { |call| call.html.equal?(text) } || alike.find { |call| !call.placed } || alike.last
        chosen&.tap { chosen.placed = true }
      end

      def part_of?(text) = @calls.any? { |call| text.b.include?(call.html.b) }

      private

      def source_text(name, source)
        return Plain.text(source) if source.nil? || source.respond_to?(:to_str)

        raise Error, "#{name} was given #{source.class}: wrap the helper whose first argument is the govspeak"
      end

      # A blank source needs no options.
      def finish(name, call, html)
        call.options ||= {} if call.source.b.strip.empty?
        raise Error, "#{name} did not call the renderer: is its result cached?" unless call.options

        call.html = html
        @calls << call if traceable?(html)
      end

      # Blank HTML is like any other blank field, and a helper may only be handing on another's.
      def traceable?(html) = html.is_a?(String) && !html.b.strip.empty? && !html.equal?(@calls.last&.html)
    end
  end
end
