/* Sentences that happen to be spelt as a table or a callout. */
#include "filters/advice/rules.h"

static slice first_line(const cmark_node *table)
{
    return slice_trim_end(note_of(table)->source);
}

static bool has_one_row(const cmark_node *table)
{
    const cmark_node *part = first_child_of(table);
    return part && !next_of(part) && !next_of(first_child_of(part));
}

/* Some pages set out "Label | value" as tables on purpose, and then they do it more than once. */
static bool is_style_of_page(const GPtrArray *tables)
{
    for (guint i = 0; i < tables->len; i++) {
        const cmark_node *table = tables->pdata[i];
        bool is_one_of_a_run = i > 0 && previous_of(table) == tables->pdata[i - 1];
        if (!slice_starts(first_line(table), "|") && (is_one_of_a_run || !has_one_row(table)))
            return true;
    }
    return false;
}

static const char *first_bar(const cmark_node *table)
{
    slice line = first_line(table);
    const cmark_node *row = first_child_of(first_child_of(table));
    const char *cell_end = note_of(first_child_of(row))->source.end;
    bool is_in_line = cell_end >= line.start && cell_end < line.end;
    const char *bar = slice_find((slice){is_in_line ? cell_end : line.start, line.end}, "|");
    return bar ? bar : line.start;
}

/* A table that was meant has a bar at its edge, or more than one row. */
void advise_on_tables(document *doc, const GPtrArray *tables)
{
    bool is_style = is_style_of_page(tables);
    for (guint i = 0; i < tables->len; i++) {
        const cmark_node *table = tables->pdata[i];
        bool is_sentence = is_one_of(slice_last(first_line(table)), ".?!");
        bool is_lone_line = has_one_row(table) && !slice_starts(first_line(table), "|");
        if (is_lone_line && (is_sentence || !is_style))
            document_report(doc, first_bar(table), GOVMARK_WARNING, "accidental-table",
                            "this bar makes its line a table: write \\| to show a bar");
    }
}

/* Authors do leave out the closing mark, but then the callout begins as a sentence does. */
void advise_on_callout(document *doc, const cmark_node *callout)
{
    slice line = slice_trim_end(note_of(callout)->source);
    slice words = slice_trim_start((slice){line.start + 1, line.end});
    char mark = *line.start, first = slice_at(words, 0);
    bool is_closed = slice_last(words) == mark;
    bool is_mid_sentence = g_ascii_islower(first) || is_one_of(first, ",.;:)=");
    if (is_closed || !is_mid_sentence)
        return;
    document_report(doc, line.start, GOVMARK_WARNING, "accidental-callout",
                    "%c at the start of a line makes it %s callout: write &#%d; to show the sign",
                    mark, mark == '%' ? "a warning" : "an information", mark);
}
