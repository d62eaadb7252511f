library_sources += files('error.c', 'json.c', 'lazy.c', 'row.c', 'text.c', 'version.c')
