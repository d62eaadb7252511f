library_sources += files('error.c', 'json.c', 'lazy.c', 'parallel.c', 'row.c', 'text.c', 'version.c')
