/* Plain text: a blank line between blocks, a line for each item or row, and no markup. */
#include "filters/core/lines.h"
#include "filters/html/elements.h"
#include "render/writers.h"

typedef enum { NO_GAP, SPACE, NEW_LINE, BLANK_LINE } gap;

typedef struct {
    GString *out;
    gap waiting;       /* written only if more text follows */
    bool after_marker; /* an item's first block stays on the line of its marker */
    int list_depth, in_code;
} writer;

static void leave_gap(writer *text, gap size)
{
    text->waiting = text->after_marker ? NO_GAP : MAX(text->waiting, size);
}

static void put(writer *text, slice words)
{
    static const char *const gaps[] = {"", " ", "\n", "\n\n"};
    if (text->out->len > 0)
        g_string_append(text->out, gaps[text->waiting]);
    g_string_append_len(text->out, words.start, (gssize)slice_length(words));
    text->waiting = NO_GAP;
    text->after_marker = false;
}

static void put_words(writer *text, slice words)
{
    if (slice_is(words, NO_BREAK_SPACE))
        words = slice_of(" ");
    while (!slice_is_empty(words)) {
        slice word = {words.start, words.start};
        while (word.end < words.end && !g_ascii_isspace(*word.end))
            word.end++;
        if (!slice_is_empty(word))
            put(text, word);
        else if (text->in_code && *word.end == '\n')
            text->waiting = text->waiting >= NEW_LINE ? BLANK_LINE : NEW_LINE;
        else if (text->in_code && *word.end != GAP)
            put(text, (slice){word.end, word.end + 1});
        else if (*word.end != GAP)
            leave_gap(text, SPACE);
        words.start = word.end + slice_is_empty(word);
    }
}

static void put_marker(writer *text, const cmark_node *item, int number)
{
    bool numbered = tag_of(parent_of(item)) == GUMBO_TAG_OL;
    g_autofree char *marker = g_strdup_printf(numbered ? "%*s%d. " : "%*s- ",
                                              2 * MAX(text->list_depth - 1, 0), "", number);
    put(text, slice_of(marker));
    text->after_marker = true;
}

static gap gap_around(const writer *text, GumboTag tag)
{
    if (tag == GUMBO_TAG_TD || tag == GUMBO_TAG_TH)
        return SPACE;
    if (tag == GUMBO_TAG_BR || tag == GUMBO_TAG_TR || tag == GUMBO_TAG_THEAD ||
        tag == GUMBO_TAG_TBODY || tag == GUMBO_TAG_TFOOT || tag == GUMBO_TAG_DD)
        return NEW_LINE;
    if (!element_breaks_line(tag))
        return NO_GAP;
    return text->list_depth > 0 ? NEW_LINE : BLANK_LINE;
}

static void put_children(writer *text, const cmark_node *parent)
{
    int count = 0; /* of items or cells */
    for_each_child (node, parent) {
        GumboTag tag = tag_of(node);
        if (is_text(node))
            put_words(text, text_of(node));
        if (is_text(node) || element_is(tag, ELEMENT_RAW_TEXT) ||
            g_strcmp0(attribute_get(note_of(node), "role"), "doc-backlink") == 0)
            continue;

        leave_gap(text, gap_around(text, tag));
        if (tag == GUMBO_TAG_LI) {
            put_marker(text, node, ++count);
        } else if ((tag == GUMBO_TAG_TD || tag == GUMBO_TAG_TH) && count++ > 0) {
            put(text, slice_of("|"));
            leave_gap(text, SPACE);
        }
        bool is_list = tag == GUMBO_TAG_OL || tag == GUMBO_TAG_UL;
        text->list_depth += is_list;
        text->in_code += tag == GUMBO_TAG_PRE;
        put_children(text, node);
        text->list_depth -= is_list;
        text->in_code -= tag == GUMBO_TAG_PRE;
        text->after_marker &= tag != GUMBO_TAG_LI;
        leave_gap(text, gap_around(text, tag));
    }
}

void write_text(GString *out, const document *doc)
{
    put_children(&(writer){.out = out}, doc->root);
    if (out->len > 0)
        g_string_append_c(out, '\n');
}
