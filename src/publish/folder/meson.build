library_sources += files(
  'folder.c',
  'page.c',
  'target.c',
)
