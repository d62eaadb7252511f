library_sources += files(
  'error.c',
  'json.c',
  'lazy.c',
  'parallel.c',
  'row.c',
  'spelling.c',
  'text.c',
  'version.c',
)
