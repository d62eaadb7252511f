cli_sources = []
cli_sources += files(
  'args.c',
  'commands.c',
  'help.c',
  'input.c',
  'main.c',
  'print.c',
  'report.c',
)
subdir('links')
subdir('pages')
subdir('publishing')
subdir('records')
subdir('service')
