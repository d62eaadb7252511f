library_sources += files(
  'affected.c',
  'change.c',
  'diff.c',
  'intake.c',
  'readings.c',
)
