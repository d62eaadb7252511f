library_sources += files(
  'checker.c',
  'contact_table.c',
  'edition_table.c',
  'excerpt.c',
  'pages.c',
  'report.c',
  'report_github.c',
  'report_json.c',
  'report_sarif.c',
  'report_text.c',
  'rules.c',
  'whole_store.c',
)
