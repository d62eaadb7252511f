library_sources += files(
  'actions.c',
  'enqueue.c',
  'jobs.c',
  'pages.c',
  'pauses.c',
  'report.c',
  'selection.c',
  'worker.c',
)
