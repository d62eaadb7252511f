#include "filters/kramdown/quote.h"

static const char *const quotation_marks[] = {"\"", "“", "”", "„", "‟", "″", "‶"};

/* Takes any quotation marks off one end. Returns whether there were some. */
static bool take_quotation_marks(slice *text, bool (*take)(slice *text, const char *mark))
{
    size_t length = slice_length(*text);
    for (size_t i = 0; i < G_N_ELEMENTS(quotation_marks);)
        i = take(text, quotation_marks[i]) ? 0 : i + 1;
    return slice_length(*text) < length;
}

static void take_marker(line *at)
{
    slice text = {at->text.start + 1, at->text.end};
    slice_take(&text, " ");
    if (at->at_margin && at->indent == 0) {
        slice inner = slice_trim_start(text);
        if (take_quotation_marks(&inner, slice_take))
            text = slice_trim_start(inner);
        inner = slice_trim_end(text);
        if (take_quotation_marks(&inner, slice_take_last))
            text = slice_trim_end(inner);
    }
    at->text.end = text.end;
    line_restart(at, text.start);
}

note *quote_read(block_reader *in)
{
    if (line_opener(in->at) != '>')
        return NULL;
    slice place = in->at->text;
    line_range lines = {in->at, in->at};
    do {
        if (line_opener(lines.end) == '>')
            take_marker(lines.end);
        lines.end++->at_margin = false;
    } while (lines.end < in->end && !ends_running_text(in, lines.end));
    in->at = lines.end;
    return blocks_read_into(in, GUMBO_TAG_BLOCKQUOTE, place, lines);
}

void quote_mark_last_child(document *doc, cmark_node *paragraph)
{
    const cmark_node *next = next_of(paragraph);
    while (next && (is_text(next) || tree_is_blank(next)))
        next = next_of(next);
    bool is_authors = note_of(paragraph)->source.start;
    if (!next && is_authors && tree_enclosing(paragraph, GUMBO_TAG_BLOCKQUOTE))
        attribute_set(doc, note_of(paragraph), "class", "last-child");
}
