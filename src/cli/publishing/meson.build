cli_sources += files(
  'queue.c',
  'republish.c',
  'sending.c',
  'target.c',
)
