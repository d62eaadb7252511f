library_sources += files(
  'enqueue.c',
  'jobs.c',
  'pages.c',
  'report.c',
  'selection.c',
  'worker.c',
)
