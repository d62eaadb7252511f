library_sources += files(
  '../store/queue_report.c',
  'client.c',
  'endpoint.c',
  'reply.c',
)
