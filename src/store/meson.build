library_sources += embed.process('schema.sql')
library_sources += files(
  'db.c',
  'history.c',
  'migrate.c',
  'open.c',
  'resolver.c',
)
subdir('change')
subdir('contacts')
subdir('editions')
subdir('links')
subdir('queue')
subdir('follow')
subdir('upgrades')
subdir('views')
