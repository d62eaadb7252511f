library_sources += files(
  'contact.c',
  'csv_contact.c',
  'csv_header.c',
  'csv_rows.c',
  'decode.c',
  'fields.c',
  'json_stream.c',
  'normalise.c',
  'reader.c',
  'sniff.c',
  'source.c',
  'spreadsheet.c',
  'window.c',
)
cli_sources += files('../cli/input.c')
