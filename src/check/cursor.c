#include "check/cursor.h"

/* In characters. A paragraph of govspeak is usually one line. */
enum { MOST_BEFORE = 100, MOST_IN_ALL = 160 };

/* In bytes. It keeps the time linear in a text that has no LF to find. */
enum { LONGEST_SKIP = 4096 };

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

/* Moves to the next line, unless it is long, starts after `limit` or has a lone CR to count. */
static bool skip_line(source_cursor *cursor, const char *limit)
{
    limit = cursor->at + MIN(limit - cursor->at, LONGEST_SKIP);
    const char *end = cursor->at < limit ? slice_find((slice){cursor->at, limit}, "\n") : NULL;
    const char *cr = end ? slice_find((slice){cursor->at, end}, "\r") : NULL;
    if (!end || (cr && cr + 1 < end))
        return false;
    *cursor = (source_cursor){end + 1, cursor->end, cursor->line + 1, 1};
    return true;
}

void cursor_seek(source_cursor *cursor, int line, int column)
{
    while (cursor->line < line && skip_line(cursor, cursor->end))
        continue;
    while (cursor->line < line && cursor->at < cursor->end)
        step(cursor);
    while (cursor->column < column && !is_line_end(cursor, cursor->at))
        step(cursor);
}

void cursor_advance(source_cursor *cursor, const char *place)
{
    while (skip_line(cursor, MIN(place, cursor->end)))
        continue;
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

slice take_line(slice *text)
{
    const char *start = text->start;
    while (!slice_is_empty(*text) && !is_one_of(*text->start, "\r\n"))
        text->start++;
    slice_take(text, "\r");
    slice_take(text, "\n");
    return (slice){start, text->start};
}
