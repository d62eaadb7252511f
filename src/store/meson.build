library_sources += embed.process('schema.sql')
library_sources += files(
  'db.c',
  'functions.c',
  'history.c',
  'report.c',
  'resolver.c',
  'spool.c',
  'sqlite.c',
)
subdir('change')
subdir('contacts')
subdir('editions')
subdir('export')
subdir('file')
subdir('links')
subdir('queue')
subdir('follow')
subdir('upgrades')
subdir('views')
