#include "filters/core/builder.h"

static cmark_node *add_block(block_builder *out, cmark_node_type type, note *element)
{
    document_count_pieces(out->doc, 1);
    cmark_node *block = cmark_node_new_with_mem(type, arena_cmark_allocator());
    node_set_data(block, element);
    tree_append(out->open, block);
    return block;
}

note *builder_add_leaf(block_builder *out, GumboTag tag, node_role role, slice text)
{
    return note_of(add_block(out, CMARK_NODE_PARAGRAPH, note_new(out->doc, tag, role, text)));
}

note *builder_add_empty(block_builder *out, GumboTag tag, node_role role, slice source)
{
    return note_of(add_block(out, CMARK_NODE_CUSTOM_BLOCK, note_new(out->doc, tag, role, source)));
}

/* To an author, a list and its item are one level. */
static int levels_of(const cmark_node *block)
{
    return tag_of(block) != GUMBO_TAG_UL && tag_of(block) != GUMBO_TAG_OL;
}

note *builder_open(block_builder *out, GumboTag tag, slice place)
{
    out->open = add_block(out, CMARK_NODE_CUSTOM_BLOCK, note_new(out->doc, tag, ROLE_NONE, place));
    out->depth += levels_of(out->open);
    document_check_depth(out->doc, out->depth);
    return note_of(out->open);
}

void builder_close(block_builder *out)
{
    out->depth -= levels_of(out->open);
    out->open = parent_of(out->open);
}
