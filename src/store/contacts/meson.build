library_sources += files(
  'record.c',
  'reports.c',
)
