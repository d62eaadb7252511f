unit_tests += {'graphql-reads': files('test_reads.c')}
command_tests += [
  'graphql/test_http.py',
  'graphql/test_judged.py',
  'graphql/test_language.py',
  'graphql/test_limits.py',
  'graphql/test_site.py',
]
