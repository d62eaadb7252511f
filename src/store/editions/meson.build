library_sources += files(
  'blocks.c',
  'checking.c',
  'dependencies.c',
  'dependents.c',
  'document.c',
  'lookup.c',
  'prepare.c',
  'record.c',
)
