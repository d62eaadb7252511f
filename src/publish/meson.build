library_sources += files(
  'http_channel.c',
  'publisher.c',
  'reading.c',
  'run.c',
  'run_intake.c',
  'selection.c',
  'stale.c',
  'task.c',
)
subdir('api')
subdir('folder')
subdir('http')
subdir('notify')
subdir('page')
