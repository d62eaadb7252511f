library_sources += files('follow.c')
