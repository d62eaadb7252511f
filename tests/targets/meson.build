command_tests += [
  'targets/test_asking.py',
  'targets/test_hold_rounds.py',
  'targets/test_notify.py',
  'targets/test_pauses.py',
]
