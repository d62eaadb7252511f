library_sources += files('render.c')
