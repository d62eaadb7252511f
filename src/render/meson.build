library_sources += embed.process('page.css')
library_sources += files(
  'edition.c',
  'edition_blocks.c',
  'edition_fields.c',
  'options.c',
  'render.c',
  'request.c',
  'write_gem.c',
  'write_html.c',
  'write_json.c',
  'write_page.c',
  'write_text.c',
)
