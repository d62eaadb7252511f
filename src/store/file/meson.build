library_sources += files(
  'disk.c',
  'migrate.c',
  'open.c',
)
