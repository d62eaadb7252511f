library_sources += files(
  'changes.c',
  'dangling.c',
  'entities.c',
  'judging.c',
  'lists.c',
  'names.c',
  'reads.c',
  'record.c',
  'targets.c',
  'types.c',
)
