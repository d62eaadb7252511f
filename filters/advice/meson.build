library_sources += files(
  'accidental_block.c',
  'advice.c',
  'hidden_text.c',
  'pasted_bullet.c',
  'pasted_space.c',
  'run_on_list.c',
  'shown_address.c',
)
