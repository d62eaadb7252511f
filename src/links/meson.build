library_sources += embed.process('govuk_rules.json')
library_sources += files(
  'choice.c',
  'dependents.c',
  'expand.c',
  'explain.c',
  'fields.c',
  'neighbourhood.c',
  'network.c',
  'options.c',
  'route.c',
  'rules.c',
  'rules_check.c',
  'set.c',
  'tree.c',
)
