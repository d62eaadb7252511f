/* Sentences that happen to be spelt as a table or a callout. */
#include "filters/advice/rules.h"

/* A table that was meant has a heading, a bar at its edge, or more than one row. */
void advise_on_table(document *doc, const cmark_node *table)
{
    slice line = slice_trim_end(note_of(table)->source);
    const cmark_node *part = first_child_of(table);
    bool has_one_row = part && !next_of(part) && !next_of(first_child_of(part));
    if (!has_one_row || slice_starts(line, "|"))
        return;

    const cmark_node *first_cell = first_child_of(first_child_of(part));
    const char *cell_end = note_of(first_cell)->source.end;
    bool is_in_line = cell_end >= line.start && cell_end < line.end;
    const char *bar = slice_find((slice){is_in_line ? cell_end : line.start, line.end}, "|");
    document_report(doc, bar ? bar : line.start, GOVMARK_WARNING, "accidental-table",
                    "this bar makes its line a table: write \\| to show a bar");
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
