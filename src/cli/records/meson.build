cli_sources += files(
  'contact_delete.c',
  'contact_list.c',
  'contact_put.c',
  'contact_revert.c',
  'contact_show.c',
  'dependents.c',
  'deps.c',
  'export.c',
  'history.c',
  'history_prune.c',
  'import.c',
  'recording.c',
)
