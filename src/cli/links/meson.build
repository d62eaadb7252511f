cli_sources += files(
  'dependents.c',
  'expand.c',
  'explain.c',
  'graph.c',
  'query.c',
  'schema.c',
  'set.c',
)
