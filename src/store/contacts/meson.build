library_sources += files(
  'merge.c',
  'names.c',
  'phone.c',
  'record.c',
  'reports.c',
  'revert.c',
)
