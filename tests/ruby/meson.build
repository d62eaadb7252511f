unit_tests += {'gem-request': files('test_request.c', '../../src/ruby/ext/request.c')}

# The extension, from the objects that are built anyway. Ruby cannot load a sanitized one.
ruby = dependency('ruby', version: '>=3.1', include_type: 'system', required: false)
if ruby.found() and get_option('b_sanitize') == 'none'
  shared_module(
    'govmark_native',
    files('../../src/ruby/ext/native.c', '../../src/ruby/ext/request.c'),
    name_prefix: '',
    dependencies: [govmark_internal, ruby],
    gnu_symbol_visibility: 'hidden',
    link_args: '-Wl,--exclude-libs,ALL',
  )
  command_tests += ['ruby/test_gem.py']

  # Each install compiles the renderer again.
  test(
    'ruby/test_gem_install.py',
    pytest,
    args: [pytest_options, files('test_gem_install.py')],
    env: pytest_environment,
    suite: 'release',
    timeout: 1200,
  )
endif
