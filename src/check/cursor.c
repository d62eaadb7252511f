#include "check/cursor.h"

/* In characters. A paragraph of govspeak is usually one line. */
enum { MOST_BEFORE = 100, MOST_IN_ALL = 160 };

static const char ELLIPSIS[] = "…";

source_cursor cursor_at_start(slice text)
{
    return (source_cursor){text.start, text.end, 1, 1};
}

static bool is_line_end(const source_cursor *cursor, const char *at)
{
    return at == cursor->end || *at == '\n' || *at == '\r';
}

static void step(source_cursor *cursor)
{
    const char *at = cursor->at;
    cursor->at = g_utf8_next_char(at);
    bool is_before_lf = cursor->at < cursor->end && *cursor->at == '\n';
    if (*at == '\n' || (*at == '\r' && !is_before_lf)) {
        cursor->line++;
        cursor->column = 1;
    } else {
        cursor->column++;
    }
}

void cursor_seek(source_cursor *cursor, int line, int column)
{
    while (cursor->line < line && cursor->at < cursor->end)
        step(cursor);
    while (cursor->column < column && !is_line_end(cursor, cursor->at))
        step(cursor);
}

void cursor_advance(source_cursor *cursor, const char *place)
{
    while (cursor->at < place && cursor->at < cursor->end)
        step(cursor);
}

char *cursor_excerpt(const source_cursor *cursor, int *column_in_excerpt)
{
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
