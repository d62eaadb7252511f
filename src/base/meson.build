library_sources += files('error.c', 'json.c', 'row.c', 'text.c', 'version.c')
