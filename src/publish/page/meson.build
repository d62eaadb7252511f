library_sources += files(
  'body.c',
  'local_page.c',
)
