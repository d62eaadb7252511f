library_sources += files(
  'client.c',
  'endpoint.c',
  'reply.c',
)
