# Each folder names its cmocka programs in `unit_tests` and its pytest files in `command_tests`.
unit_tests = {}
command_tests = []
test_programs = []

cmocka = dependency('cmocka', required: get_option('tests'), disabler: true)
pytest = find_program('pytest-3', 'pytest', required: get_option('tests'), disabler: true)
pytest_options = ['-q', '--tb=short', '-p', 'no:cacheprovider']
pytest_environment = {'GOVMARK': govmark.full_path(), 'PYTHONDONTWRITEBYTECODE': '1'}
fixtures = '-DFIXTURES="@0@"'.format(meson.project_source_root() / 'fixtures')

subdir('render')
subdir('records')
subdir('store')
subdir('publish')
subdir('check')
subdir('links')
subdir('serve')
subdir('targets')
subdir('repository')
subdir('follow')
subdir('graphql')
subdir('ruby')
subdir('project')
subdir('fuzz')

foreach name, sources : unit_tests
  program = executable(
    'test-' + name,
    sources,
    c_args: fixtures,
    dependencies: [govmark_internal, cmocka, sqlite],
    build_by_default: false,
  )
  test(name, program, suite: 'unit', timeout: 300)
  test_programs += program
endforeach
alias_target('test-programs', test_programs)

foreach file : command_tests
  test(
    file,
    pytest,
    args: [pytest_options, meson.current_source_dir() / file],
    env: pytest_environment,
    depends: govmark,
    suite: 'command',
    timeout: 600,
  )
endforeach
