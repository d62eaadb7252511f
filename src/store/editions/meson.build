library_sources += files(
  'checking.c',
  'dependencies.c',
  'lookup.c',
  'record.c',
)
