unit_tests += {
  'render-api': files('test_api.c'),
  'render-safety': files('test_safety.c'),
  'render-threads': files('test_threads.c'),
}
command_tests += [
  'render/test_command.py',
  'render/test_examples.py',
  'render/test_formats.py',
  'render/test_limits.py',
  'render/test_other_cmark.py',
]
