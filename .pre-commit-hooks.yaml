- id: govmark-check
  name: govmark check
  description: Finds dangling contacts, broken links and mistyped tokens in govspeak pages.
  entry: govmark check
  language: system
  files: '(?i)\.(md|govspeak|txt)$'
