# frozen_string_literal: true

# Writes the Makefile of the extension, which compiles the renderer's sources into itself.
require "mkmf"

ROOT = File.expand_path("../../..", __dir__)
GEM = Gem::Specification.load(File.join(ROOT, "govmark.gemspec"))
EMPTY_PROGRAM = "int main(void) { return 0; }"

# A pkg-config module, its Debian package, and a header that shows that all of it is there.
LIBRARIES = [
  %w[glib-2.0 libglib2.0-dev glib.h],
  %w[jansson libjansson-dev jansson.h],
  %w[libpcre2-8 libpcre2-dev pcre2.h],
  %w[gumbo libgumbo-dev gumbo.h],
  %w[libcmark-gfm libcmark-gfm-dev cmark-gfm.h],
  %w[libcmark-gfm libcmark-gfm-extensions-dev cmark-gfm-core-extensions.h],
].freeze

def give_up(packages)
  abort "\ngovmark cannot be built without these Debian packages, or your system's equivalents:\n  " \
        "apt-get install #{packages.join(' ')}\n\n"
end

def module_flags(name, kind)
  flags = IO.popen(["pkg-config", kind, name], err: File::NULL, &:read)
  flags.chomp if Process.last_status.success?
rescue Errno::ENOENT
  give_up(%w[pkg-config])
end

def installed?(name, header)
  flags = module_flags(name, "--cflags")
  flags && have_header(header, nil, "#{flags} -DPCRE2_CODE_UNIT_WIDTH=8")
end

# Nokogiri and Commonmarker export their own forks of gumbo and cmark, and on Linux every extension
# shares one set of names. So these two are linked in, and kept private.
def link_flags(modules)
  flags = modules.flat_map { |name| module_flags(name, "--libs").split } - %w[-lcmark-gfm-extensions]
  return flags unless RUBY_PLATFORM.include?("linux")

  flags.map { |flag| flag.sub(/\A-l(gumbo|cmark-gfm)\z/, '-l:lib\1.a') } +
    %w[-Wl,--exclude-libs,ALL -Wl,--gc-sections]
end

# make puts every object in one folder, and sources in different folders may share a name.
def stand_in_for(source)
  source.tr("/", "-").tap { |name| File.write(name, "#include <#{source}>\n") }
end

def embed(file)
  system("sh", File.join(ROOT, "src/base/embed.sh"), File.join(ROOT, file), "#{File.basename(file)}.h",
         exception: true)
end

missing = LIBRARIES.reject { |name, _, header| installed?(name, header) }
give_up(missing.map { |_, package| package }) if missing.any?

modules = LIBRARIES.map(&:first).uniq
$INCFLAGS = ["-I#{ROOT}".quote, "-I#{ROOT}/src".quote, $INCFLAGS,
             *modules.map { |name| module_flags(name, "--cflags") }].join(" ")
$CFLAGS += " -std=gnu11 -O3 -fno-plt -fvisibility=hidden -ffunction-sections -fdata-sections"
$CFLAGS += " -flto=auto" if try_link(EMPTY_PROGRAM, "-flto=auto")
$warnflags = ""
$defs = ["-D_GNU_SOURCE", %(-DGOVMARK_VERSION='"#{GEM.version}"')]
$libs = [*link_flags(modules), "-lm", "-lpthread", $libs].join(" ")
give_up(%w[libcmark-gfm-dev libgumbo-dev]) unless try_link(EMPTY_PROGRAM) # which have the static libraries
$srcs = GEM.files.grep(/\.c\z/).map { |source| stand_in_for(source) }
GEM.files.grep(/\.css\z/).each { |file| embed(file) }

create_makefile("govmark_native")
