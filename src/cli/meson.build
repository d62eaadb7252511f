cli_sources += files('args.c', 'help.c', 'main.c', 'print.c', 'render.c')
