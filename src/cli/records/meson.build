cli_sources += files(
  'contact_delete.c',
  'contact_list.c',
  'contact_put.c',
  'contact_show.c',
  'dependents.c',
  'deps.c',
  'history.c',
  'import.c',
  'recording.c',
)
