command_tests += [
  'serve/test_api.py',
  'serve/test_browser.py',
  'serve/test_editing.py',
  'serve/test_editions.py',
  'serve/test_hook.py',
  'serve/test_pages.py',
  'serve/test_queue.py',
  'serve/test_republishing.py',
  'serve/test_safety.py',
]
