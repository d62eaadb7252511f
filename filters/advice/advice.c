#include "filters/advice/advice.h"

#include "filters/advice/rules.h"

typedef struct {
    document *doc;
    GArray *lines; /* of the paragraph in hand */
    GPtrArray *tables;
    const char *unsearched;
} advisor;

static bool is_ascii(slice text)
{
    guchar bits = 0;
    for (const char *at = text.start; at < text.end; at++)
        bits |= (guchar)*at;
    return bits < 0x80;
}

static bool is_paragraph(const cmark_node *node)
{
    bool is_plain = is_leaf(node) && note_of(node) && role_of(node) == ROLE_NONE;
    return is_plain && (tag_of(node) == GUMBO_TAG_P || tag_of(node) == TAG_NONE);
}

static bool is_callout(const cmark_node *node)
{
    return tag_of(node) == GUMBO_TAG_DIV && role_of(node) == ROLE_NONE &&
           is_one_of(slice_at(note_of(node)->source, 0), "%^");
}

static void advise_on_paragraph(document *doc, const cmark_node *leaf, GArray *lines)
{
    g_array_set_size(lines, 0);
    for (slice rest = note_of(leaf)->source; !slice_is_empty(rest);) {
        slice line = slice_trim_start(slice_take_line(&rest));
        g_array_append_val(lines, line);
    }
    written_paragraph paragraph = {(const void *)lines->data, lines->len,
                                   .is_in_item = tag_of(parent_of(leaf)) == GUMBO_TAG_LI};
    advise_on_run_on_list(doc, &paragraph);
    if (is_ascii(note_of(leaf)->source))
        return;
    advise_on_pasted_bullets(doc, &paragraph);
    advise_on_pasted_spaces(doc, &paragraph);
}

static void advise_on_blocks(advisor *self, cmark_node *parent)
{
    for_each_child (block, parent) {
        if (is_paragraph(block)) {
            advise_on_paragraph(self->doc, block, self->lines);
        } else if (tag_of(block) == GUMBO_TAG_TABLE && role_of(block) == ROLE_NONE) {
            g_ptr_array_add(self->tables, block);
        } else if (role_of(block) == ROLE_CODE_BLOCK) {
            advise_on_code(self->doc, block, &self->unsearched);
        } else if (is_callout(block)) {
            advise_on_callout(self->doc, block);
            advise_on_pasted_callout(self->doc, note_of(block)->source);
        } else if (!is_leaf(block)) {
            advise_on_blocks(self, block);
        }
    }
}

void advise(document *doc)
{
    if (!doc->resolver || !doc->resolver->wants_advice)
        return;
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(slice));
    g_autoptr(GPtrArray) tables = g_ptr_array_new();
    advise_on_blocks(&(advisor){doc, lines, tables, doc->source}, doc->root);
    advise_on_tables(doc, tables);
    advise_on_hidden_text(doc);
    advise_on_shown_addresses(doc);
}
