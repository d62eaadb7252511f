library_sources += files(
  'folder.c',
  'page.c',
  'run.c',
)
