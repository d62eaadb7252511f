# Written from the command's own --help, so that they cannot drift from it.
if meson.can_run_host_binaries()
  datadir = get_option('datadir')
  custom_target(
    'manual',
    input: 'generate.py',
    output: ['govmark.1', 'govmark', '_govmark'],
    command: [find_program('python3'), '-B', '@INPUT@', govmark, '@OUTPUT@'],
    depend_files: files(
      'completion.bash.in',
      'completion.py',
      'completion.zsh.in',
      'govmark.1.in',
      'helptext.py',
      'manpage.py',
    ),
    install: true,
    install_dir: [
      get_option('mandir') / 'man1',
      datadir / 'bash-completion/completions',
      datadir / 'zsh/site-functions',
    ],
  )
endif
