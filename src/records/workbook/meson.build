library_sources += files(
  'date_format.c',
  'format_code.c',
  'grid.c',
  'number_format.c',
  'ods.c',
  'package.c',
  'workbook.c',
  'xlsx.c',
)
