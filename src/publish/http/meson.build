library_sources += files(
  'client.c',
  'endpoint.c',
  'libcurl.c',
  'pace.c',
  'reply.c',
)
