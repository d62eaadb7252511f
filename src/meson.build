subdir('base')
subdir('render')
subdir('records')
subdir('store')
subdir('publish')
subdir('check')
subdir('links')
subdir('project')
subdir('follow')
subdir('serve')

# The command and the tests link this archive; other programs get the shared library.
archive = static_library(
  'govmark-internal',
  library_sources,
  dependencies: library_dependencies,
  include_directories: includes,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
govmark_internal = declare_dependency(
  link_with: archive,
  dependencies: library_dependencies,
  include_directories: includes,
)

libgovmark = shared_library(
  'govmark',
  link_whole: archive,
  dependencies: library_dependencies,
  version: meson.project_version(),
  install: true,
)
install_headers('govmark.h')
install_subdir('govmark', install_dir: get_option('includedir'))
import('pkgconfig').generate(
  name: 'govmark',
  description: 'Renders govspeak and keeps published pages true',
  libraries: ['-L${libdir}', '-lgovmark'],
)

subdir('cli')
govmark = executable('govmark', cli_sources, dependencies: govmark_internal, install: true)
subdir('manual')

docdir = get_option('datadir') / 'doc/govmark'
install_data('../README.md', install_dir: docdir)
install_subdir('../docs', install_dir: docdir)
