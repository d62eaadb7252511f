#include "check/excerpt.h"

#include <glib.h>
#include <stdbool.h>

/* In characters. A paragraph of govspeak is usually one line. */
enum { MOST_BEFORE = 100, MOST_IN_ALL = 160 };

static const char ELLIPSIS[] = "…";

source_cursor cursor_at_start(const char *text, size_t length)
{
    return (source_cursor){text, text + length, 1, 1};
}

static bool is_line_end(const source_cursor *cursor, const char *at)
{
    return at == cursor->end || *at == '\n' || *at == '\r';
}

static void seek(source_cursor *cursor, int line, int column)
{
    while (cursor->line < line && cursor->at < cursor->end) {
        char c = *cursor->at++;
        if (c == '\n' || (c == '\r' && (cursor->at == cursor->end || *cursor->at != '\n'))) {
            cursor->line++;
            cursor->column = 1;
        }
    }
    for (; cursor->column < column && !is_line_end(cursor, cursor->at); cursor->column++)
        cursor->at = g_utf8_next_char(cursor->at);
}

char *excerpt_at(source_cursor *cursor, int line, int column, int *column_in_excerpt)
{
    seek(cursor, line, column);
    int before = MIN(cursor->column - 1, MOST_BEFORE);
    bool is_cut = before < cursor->column - 1;
    *column_in_excerpt = is_cut + before + 1;

    const char *start = g_utf8_offset_to_pointer(cursor->at, -before), *end = start;
    for (int i = 0; i < MOST_IN_ALL && !is_line_end(cursor, end); i++)
        end = g_utf8_next_char(end);

    /* This puts U+FFFD in place of a NUL. */
    g_autofree char *text = g_utf8_make_valid(start, end - start);
    return g_strconcat(is_cut ? ELLIPSIS : "", text, is_line_end(cursor, end) ? "" : ELLIPSIS,
                       NULL);
}
