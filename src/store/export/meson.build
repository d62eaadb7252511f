library_sources += files(
  'contact_sheet.c',
  'export.c',
  'links.c',
)
