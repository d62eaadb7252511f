- id: govmark-check
  name: govmark check
  description: Finds dangling contacts, broken links and mistyped tokens in the pages being committed.
  entry: scripts/pre-commit check --force-exclude
  language: script
  files: '(?i)\.(md|markdown|govspeak|txt|erb)$'
  require_serial: true # it uses every core itself
- id: govmark-check-all
  name: govmark check (every page)
  description: Checks all the paths in .govmark.yml, since removing a contact breaks other pages.
  entry: scripts/pre-commit check
  language: script
  pass_filenames: false
  always_run: true
