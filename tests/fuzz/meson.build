# Every C file here is a libFuzzer target; scripts/fuzz builds and runs them.
found = run_command('sh', '-c', 'cd "$0" && ls *.c', meson.current_source_dir(), check: true)

# These also run as tests, on the inputs in fixtures/fuzz.
foreach name : ['csv', 'graphql', 'records', 'render', 'workbook']
  unit_tests += {'replay-' + name: files(name + '.c', '../support/replay.c')}
endforeach

foreach source : found.stdout().split()
  name = 'fuzz-' + source.split('.')[0]
  if get_option('fuzz')
    executable(name, source, dependencies: govmark_internal, link_args: '-fsanitize=fuzzer')
  else
    # Compiled with the tests all the same, so that they keep up with the code.
    test_programs += static_library(
      name,
      source,
      dependencies: govmark_internal.partial_dependency(compile_args: true, includes: true),
      build_by_default: false,
    )
  endif
endforeach
