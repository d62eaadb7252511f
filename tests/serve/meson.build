command_tests += [
  'serve/test_api.py',
  'serve/test_browser.py',
  'serve/test_hook.py',
  'serve/test_pages.py',
  'serve/test_republishing.py',
  'serve/test_safety.py',
]
