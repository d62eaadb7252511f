#include "filters/kramdown/definition_list.h"

#include "filters/kramdown/attribute_list.h"
#include "filters/kramdown/list.h"

bool definition_starts(const line *at)
{
    return line_opener(at) == ':' && is_one_of(slice_at(at->text, 1), " \t|");
}

static int colon_width(G_GNUC_UNUSED const block_reader *in, const line *at)
{
    return definition_starts(at);
}

bool definitions_follow(const block_reader *in, const line *terms_end)
{
    const line *next = terms_end + (terms_end < in->end && line_is_blank(terms_end));
    return next < in->end && definition_starts(next);
}

static bool read_definition(block_reader *in)
{
    bool set_apart = line_is_blank(in->at - 1);
    list_item item =
        list_item_take(in, colon_width, builder_open(in->out, GUMBO_TAG_DD, in->at->text));
    first_block first = blocks_read(in, item.lines);
    builder_close(in->out);
    if (first.paragraph && !set_apart)
        first.paragraph->tag = TAG_NONE;
    return item.has_next;
}

static void add_term(const block_reader *in, line *at)
{
    note before = {0};
    attribute_list_take(in->doc, at, &before);
    builder_add_leaf(in->out, GUMBO_TAG_DT, ROLE_NONE, slice_trim(at->text))->lists = before.lists;
}

note *definition_list_read(block_reader *in, line *terms_end)
{
    note *list = builder_open(in->out, GUMBO_TAG_DL, in->at->text);
    for (; in->at < terms_end; in->at++)
        add_term(in, in->at);
    in->at = lines_skip_blanks(in->at, in->end);
    while (read_definition(in) && !in->doc->error)
        continue;
    builder_close(in->out);
    return list;
}

/* Each group of terms was read as a list of its own. */
void definition_list_finish(cmark_node *list)
{
    cmark_node *before = previous_of(list);
    if (tag_of(before) != GUMBO_TAG_DL || note_of(list)->lists)
        return;
    for_each_child (child, list)
        tree_append(before, child);
    cmark_node_unlink(list);
}
