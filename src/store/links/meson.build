library_sources += files(
  'changes.c',
  'dangling.c',
  'entities.c',
  'lists.c',
  'names.c',
  'reads.c',
  'record.c',
)
