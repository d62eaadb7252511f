/* A list cannot interrupt a paragraph, so without a blank line its items run on as one text. */
#include "filters/advice/rules.h"
#include "filters/core/pattern.h"

enum { CODE_COLUMNS = 4 };

/* Gives the marker: a bullet, or a number without its full stop. It is empty if there is none. */
static slice marker_of(slice line)
{
    static pattern item = {"\\A(?|([*+-])(?![ \\t*+-]*+\\z)|(\\d{1,3})\\.)[ \\t]++\\S"};
    match found;
    if (!is_one_of(slice_at(line, 0), "*+-0123456789") || !pattern_match(&item, line, &found))
        return (slice){0};
    return found.group[1];
}

static bool is_followed_by_its_like(const written_paragraph *paragraph, size_t first)
{
    char mark = *paragraph->lines[first].start;
    for (size_t i = first + 1; i < paragraph->count; i++) {
        slice next = marker_of(paragraph->lines[i]);
        if (g_ascii_isdigit(mark) ? slice_is(next, "2") : slice_at(next, 0) == mark)
            return true;
    }
    return false;
}

/* A wrapped sentence may begin a line with a dash or a year, and a note begins with a star. */
static bool starts_list(const written_paragraph *paragraph, size_t index, slice marker)
{
    if (g_ascii_isdigit(*marker.start) && !slice_is(marker, "1"))
        return false;
    slice above = slice_trim_end(paragraph->lines[index - 1]);
    while (is_one_of(slice_last(above), "*_"))
        above.end--;
    return slice_ends(above, ":") || is_followed_by_its_like(paragraph, index);
}

/* There the author wanted a line each, and has them. */
static bool breaks_its_lines(const written_paragraph *paragraph, size_t from)
{
    for (size_t i = from; i + 1 < paragraph->count; i++)
        if (!slice_ends(paragraph->lines[i], "  ") && !slice_ends(paragraph->lines[i], "\\\\"))
            return false;
    return true;
}

/* Below a blank line, a list that is indented too far would show as code. */
static void report(document *doc, slice line, bool is_in_item)
{
    size_t indent = indent_before(line);
    bool is_indented = indent >= CODE_COLUMNS || memchr(line.start - indent, '\t', indent);
    document_report(doc, line.start, GOVMARK_WARNING, "list-needs-blank-line",
                    "this list runs on as part of the text above: put a blank line before it%s",
                    is_indented ? ", and take off its indentation" : "");
    if (!is_in_item && !is_indented)
        document_offer_fix(doc, (slice){line.start, line.start}, "\n");
}

void advise_on_run_on_list(document *doc, const written_paragraph *paragraph)
{
    for (size_t i = 1; i < paragraph->count; i++) {
        slice marker = marker_of(paragraph->lines[i]);
        if (slice_is_empty(marker))
            continue;
        if (starts_list(paragraph, i, marker) && !breaks_its_lines(paragraph, i - 1))
            report(doc, paragraph->lines[i], paragraph->is_in_item);
        return;
    }
}
