#include "filters/core/lines.h"

#include "base/error.h"
#include "filters/core/scan.h"

enum { BYTE_ORDER_MARK = 0xFEFF };

bool is_forbidden_character(gunichar c)
{
    if (c < 0xA0)
        return c >= 0x7F || (c < ' ' && c != '\t' && c != '\n');
    return (c >= 0xFDD0 && c <= 0xFDEF) || (c & 0xFFFE) == 0xFFFE;
}

static bool is_dropped(gunichar c, size_t offset)
{
    return is_forbidden_character(c) || (c == BYTE_ORDER_MARK && offset == 0);
}

/* Copies the rest of a line to `to`. Returns the end of the copy, or NULL on invalid UTF-8. */
static char *copy_line(slice *text, const char *first_byte, char *to)
{
    for (;;) {
        size_t length = (size_t)(scan_printable(text->start, text->end) - text->start);
        to = mempcpy(to, text->start, length);
        text->start += length;
        if (slice_is_empty(*text) || is_one_of(*text->start, "\n\r"))
            return to;

        gunichar c = (unsigned char)*text->start;
        if (c > 0x7F)
            c = g_utf8_get_char_validated(text->start, (gssize)slice_length(*text));
        if (c > 0x10FFFF)
            return NULL;
        length = (size_t)(g_utf8_next_char(text->start) - text->start);
        if (!is_dropped(c, (size_t)(text->start - first_byte)))
            to = mempcpy(to, text->start, length);
        text->start += length;
    }
}

static void fill_gap(const char *line_end, const char *next_line)
{
    char *gap = (char *)line_end; /* it is in the document's own copy */
    for (*gap++ = '\n'; gap < next_line; gap++)
        *gap = GAP;
}

bool lines_split(document *doc, slice text, line_range *lines)
{
    size_t newlines = scan_count(text, '\n'), returns = scan_count(text, '\r');
    if (!document_count_pieces(doc, MAX(newlines, returns)))
        return false;
    lines->start = lines->end = arena_alloc(&doc->memory, (newlines + returns + 1) * sizeof(line));
    doc->source = arena_alloc(&doc->memory, slice_length(text) + 2);
    doc->source[slice_length(text)] = doc->source[slice_length(text) + 1] = '\0';

    for (slice rest = text; !slice_is_empty(rest); lines->end++) {
        char *start = doc->source + (rest.start - text.start);
        char *end = copy_line(&rest, text.start, start);
        if (!end)
            return fail(&doc->error, GOVMARK_ERROR_INPUT, "line %td: the text is not valid UTF-8",
                        lines->end - lines->start + 1);
        slice_take(&rest, "\r");
        slice_take(&rest, "\n");
        fill_gap(end, doc->source + (rest.start - text.start));
        *lines->end = (line){.text = {start, end}, .at_margin = true};
        line_restart(lines->end, start);
    }
    return true;
}

void line_restart(line *at, const char *start)
{
    /* To kramdown, a tab is indentation only where it makes a whole step. */
    for (at->indent = 0; start < at->text.end; start++) {
        if (*start == '\t' && at->indent % TAB_WIDTH == 0)
            at->indent += TAB_WIDTH;
        else if (*start == ' ')
            at->indent++;
        else
            break;
    }
    at->text.start = slice_is_blank((slice){start, at->text.end}) ? at->text.end : start;
}

void line_outdent(line *at, int columns)
{
    at->indent = MAX(at->indent - columns, 0);
    at->at_margin = false;
}

const char *line_start(const line *at)
{
    const char *start = at->text.start;
    for (int columns = line_is_blank(at) ? 0 : at->indent; columns > 0; start--) {
        columns -= start[-1] == '\t' ? TAB_WIDTH : 1;
        if (!is_one_of(start[-1], " \t"))
            break;
    }
    return start;
}

line *lines_skip_blanks(line *from, line *end)
{
    while (from < end && line_is_blank(from))
        from++;
    return from;
}

line_range lines_trim(line_range lines)
{
    while (lines.start < lines.end && slice_is_blank(lines.start->text))
        lines.start++;
    while (lines.start < lines.end && slice_is_blank(lines.end[-1].text))
        lines.end--;
    if (lines.start < lines.end) {
        lines.start->text = slice_trim_start(lines.start->text);
        lines.start->indent = 0;
        lines.end[-1].text = slice_trim_end(lines.end[-1].text);
    }
    return lines;
}

slice lines_join(line_range lines)
{
    for (const line *at = lines.start + 1; at < lines.end; at++)
        fill_gap(at[-1].text.end, line_start(at));
    return (slice){lines.start->text.start, lines.end[-1].text.end};
}

/* A position in the original text. It starts at line 1, column 1, and only moves forward. */
typedef struct {
    size_t original_offset, copy_offset;
    int line, column;
} source_place;

/* Every line starts at its original offset, so whole lines can be counted without being read. */
static void skip_lines(source_place *place, const char *original, size_t copy_offset)
{
    const char *at = original + place->original_offset, *limit = original + copy_offset;
    for (const char *end; at < limit && (end = memchr(at, '\n', (size_t)(limit - at)));) {
        if (end - at > 1 && memchr(at, '\r', (size_t)(end - 1 - at)))
            return; /* there are lone CRs to count */
        at = end + 1;
        size_t offset = (size_t)(at - original);
        *place = (source_place){offset, offset, place->line + 1, 1};
    }
}

static void source_place_advance(source_place *place, const char *original, size_t copy_offset)
{
    skip_lines(place, original, copy_offset);
    /* Findings point at characters that were kept, so the original never runs out first. */
    for (;;) {
        const char *at = original + place->original_offset;
        gunichar c = g_utf8_get_char(at);
        bool dropped = c != '\r' && is_dropped(c, place->original_offset);
        if (!dropped && place->copy_offset >= copy_offset)
            return;

        size_t length = (size_t)(g_utf8_next_char(at) - at);
        place->original_offset += length;
        if (c == '\n' || (c == '\r' && at[1] != '\n')) {
            *place =
                (source_place){place->original_offset, place->original_offset, place->line + 1, 1};
        } else {
            place->copy_offset += dropped ? 0 : length;
            place->column += !(dropped && c == BYTE_ORDER_MARK);
        }
    }
}

static int by_offset(const void *a, const void *b)
{
    size_t left = ((const placed_finding *)a)->offset, right = ((const placed_finding *)b)->offset;
    return (left > right) - (left < right);
}

void lines_place_findings(document *doc, const char *original)
{
    g_array_sort(doc->findings, by_offset);
    source_place place = {.line = 1, .column = 1};
    for (unsigned i = 0; i < doc->findings->len; i++) {
        placed_finding *placed = &g_array_index(doc->findings, placed_finding, i);
        source_place_advance(&place, original, placed->offset);
        placed->finding.line = place.line;
        placed->finding.column = place.column;
    }
}
