command_tests += [
  'project/test_docs.py',
  'project/test_manual.py',
  'project/test_ruby_example.py',
  'project/test_scripts.py',
  'project/test_usage.py',
]

# `release` builds everything twice more, so it runs only when asked for: scripts/test --release.
foreach suite, file : {'install': 'test_install.py', 'release': 'test_release.py'}
  test(
    'project/' + file,
    pytest,
    args: [pytest_options, files(file)],
    env: pytest_environment,
    suite: suite,
    timeout: 1200,
  )
endforeach
add_test_setup('everyday', exclude_suites: ['release'], is_default: true)
