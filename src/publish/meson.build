library_sources += files(
  'api_run.c',
  'publisher.c',
  'selection.c',
  'task.c',
)
subdir('api')
subdir('folder')
subdir('http')
subdir('page')
