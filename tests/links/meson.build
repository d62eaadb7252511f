command_tests += [
  'links/test_expand.py',
  'links/test_explain.py',
  'links/test_link_records.py',
  'links/test_random_graphs.py',
  'links/test_rules.py',
  'links/test_set.py',
  'links/test_types.py',
]
