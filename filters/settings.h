/* kramdown's own options. The gem passes them on, and a page may set them with {::options /}. */
#ifndef GOVMARK_FILTERS_SETTINGS_H
#define GOVMARK_FILTERS_SETTINGS_H

#include "base/json.h"
#include "govmark.h"

/* Of headings. In a set of levels, bit n stands for level n. */
enum { LAST_LEVEL = 6, ALL_LEVELS = 0x7E };

typedef enum {
    OPENING_SINGLE,
    CLOSING_SINGLE,
    OPENING_DOUBLE,
    CLOSING_DOUBLE,
    QUOTE_COUNT
} quote_id;

/* Each has kramdown's name. */
typedef struct {
    bool auto_ids, auto_id_stripping, transliterated_header_ids;
    bool parse_block_html, parse_span_html;
    int header_offset, footnote_nr;
    unsigned toc_levels; /* bit n is set if headings of level n are listed */
    const char *auto_id_prefix, *footnote_prefix, *footnote_backlink;
    const char *smart_quotes[QUOTE_COUNT];
} kramdown_settings;

extern const kramdown_settings default_settings;

/* Takes the settings among an object's keys. Its strings are kept, not copied. */
bool settings_read(kramdown_settings *settings, const json_t *given,
                   govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
