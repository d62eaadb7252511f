library_sources += files(
  'holds.c',
  'link_patch.c',
  'page_calls.c',
  'page_task.c',
  'page_undo.c',
  'plan.c',
  'remote_page.c',
  'target.c',
)
