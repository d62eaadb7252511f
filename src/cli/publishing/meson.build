cli_sources += files(
  'audit.c',
  'queue.c',
  'republish.c',
  'sending.c',
  'target.c',
)
