command_tests += [
  'repository/test_build.py',
  'repository/test_choosing.py',
  'repository/test_cores.py',
  'repository/test_getting_it.py',
  'repository/test_mending.py',
  'repository/test_old_pages.py',
  'repository/test_page_files.py',
  'repository/test_settings.py',
]
