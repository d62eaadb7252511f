cli_sources += files(
  'check.c',
  'check_run.c',
  'inputs.c',
  'render.c',
  'render_folder.c',
  'render_stream.c',
)
