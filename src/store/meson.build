library_sources += embed.process('schema.sql')
library_sources += files(
  '../render/edition.c',
  'db.c',
  'enqueue.c',
  'lookup.c',
  'migrate.c',
  'open.c',
  'resolver.c',
)
