library_sources += files(
  'edition_search.c',
  'page_states.c',
  'queue_groups.c',
)
