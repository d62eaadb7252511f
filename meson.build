project(
  'govmark',
  'c',
  version: '0.2.0',
  license: 'MIT',
  meson_version: '>=0.61',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=release'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DGOVMARK_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments(
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wvla',
    '-Wwrite-strings',
    '-Wno-missing-field-initializers',
  ),
  language: 'c',
)

cmark = dependency('libcmark-gfm', version: '>=0.29.0.gfm.6', include_type: 'system')
glib = dependency('glib-2.0', version: '>=2.68', include_type: 'system')
jansson = dependency('jansson', version: '>=2.13')
threads = dependency('threads')

# These are loaded at run time, by src/base/lazy.h, so only their headers are wanted here.
lazy_headers = [dependency('libcurl', version: '>=7.80').partial_dependency(compile_args: true)]
sqlite = dependency('sqlite3', version: '>=3.37')
lazy_headers += sqlite.partial_dependency(compile_args: true)
foreach name : ['libarchive', 'libmicrohttpd', 'librabbitmq', 'yaml-0.1']
  lazy_headers += dependency(name, include_type: 'system').partial_dependency(compile_args: true)
endforeach

library_dependencies = [
  cc.find_library('csv', has_headers: 'csv.h'),
  cc.find_library('m'),
  cmark,
  cc.find_library('dl', required: false),
  dependency('gumbo'),
  dependency('libpcre2-8'),
  glib,
  jansson,
  lazy_headers,
  threads,
]
includes = include_directories('.', 'src')

# Stylesheets, SQL and rules are compiled in, so that nothing is looked up at run time.
# embed.process('page.css') gives "page.css.h", which defines the string `page_css`.
embed = generator(
  find_program('src/base/embed.sh'),
  arguments: ['@INPUT@', '@OUTPUT@'],
  output: '@PLAINNAME@.h',
)

library_sources = []
subdir('filters')
subdir('src')
subdir('tests')
