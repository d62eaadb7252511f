#include "filters/kramdown/heading.h"

enum { MIDDLE_DOT = 0xB7 };

static bool is_id_character(gunichar c)
{
    if (c < 0x80)
        return is_word_byte((char)c) || is_one_of((char)c, ":.-");
    return g_unichar_isalnum(c) || g_unichar_ismark(c) || c == MIDDLE_DOT;
}

/* Takes " {#id}" off the end. Whitehall drops the numbers that an id starts with. */
static slice take_id(slice *text)
{
    slice rest = *text;
    if (!slice_take_last(&rest, "}"))
        return (slice){0};
    slice id = {rest.end, rest.end};
    while (id.start > rest.start && is_id_character(g_utf8_get_char(g_utf8_prev_char(id.start))))
        id.start = g_utf8_prev_char(id.start);
    rest.end = id.start;
    if (!slice_take_last(&rest, "{#") || !is_one_of(slice_last(rest), " \t"))
        return (slice){0};
    slice_take_any(&id, "0123456789_:.-");
    *text = slice_trim_end(rest);
    return id;
}

static slice without_closing_hashes(slice text)
{
    while (slice_ends(text, "#") && !slice_ends(text, "\\#"))
        text.end--;
    return slice_trim_end(text);
}

static note *add_heading(block_reader *in, int level, slice text, slice id)
{
    note *heading = builder_add_leaf(in->out, GUMBO_TAG_H1 + level - 1, ROLE_HEADING, text);
    if (!slice_is_empty(id))
        attribute_set(in->doc, heading, "id", document_copy(in->doc, id));
    return heading;
}

note *hashed_heading_read(block_reader *in)
{
    if (!in->after_boundary || in->at->indent > 0)
        return NULL;
    slice text = in->at->text;
    int level = 0;
    while (level < 6 && slice_take(&text, "#"))
        level++;
    if (level == 0)
        return NULL;

    /* kramdown takes the next line for the text of hashes that stand alone. */
    line *last = in->at + (slice_is_blank(text) && in->at + 1 < in->end);
    text = slice_trim(last == in->at ? text : last->text);
    slice id = take_id(&text);
    text = without_closing_hashes(text);
    if (slice_is_empty(text))
        return NULL;
    in->at = last + 1;
    return add_heading(in, level, text, id);
}

note *underlined_heading_read(block_reader *in)
{
    const line *below = in->at + 1;
    if (!in->after_boundary || below == in->end || below->indent > 0)
        return NULL;
    slice underline = below->text;
    if (slice_is_empty(slice_take_any(&underline, "=-")) || !slice_is_blank(underline))
        return NULL;

    slice text = slice_trim_end(in->at->text);
    slice id = take_id(&text);
    in->at += 2;
    return add_heading(in, *below->text.start == '=' ? 1 : 2, text, id);
}
