#include "filters/core/parse.h"

#include "filters/core/blocks.h"
#include "filters/core/spans.h"

/* Made once and never changed, so every thread can use it. */
static cmark_syntax_extension *spans;

bool parse_prepare(govmark_error **error)
{
    if (!cmark_fields_check(error))
        return false;
    masks_register(span_extension_new());
    spans = span_extension_new();
    return true;
}

/* The parser is in the document's arena, like the tree, so it needs no freeing. */
static cmark_parser *parser_new(document *doc)
{
    cmark_parser *parser = cmark_parser_new_with_mem(CMARK_OPT_DEFAULT, arena_cmark_allocator());
    cmark_parser_attach_syntax_extension(parser, spans);
    cmark_parser_set_backslash_ispunct_func(parser, is_escapable);
    *parser_context(parser) = doc;
    return parser;
}

static bool add_blocks(document *doc, slice text, cmark_parser *parser)
{
    line_range lines;
    if (!lines_split(doc, text, &lines))
        return false;
    block_builder out = {doc, parser_root(parser)};
    blocks_read(&(block_reader){.doc = doc, .out = &out}, lines);
    return !doc->error;
}

/* Most leaves are plain words, and cmark would read them a byte at a time to find that out. */
static void prepare_leaf(document *doc, cmark_node *leaf)
{
    if (mask_leaf(doc, leaf))
        return;
    if (!slice_is_empty(note_of(leaf)->source))
        tree_append(leaf, tree_new_text(doc, note_of(leaf)->source));
    cmark_node_set_syntax_extension(leaf, spans);
}

static void prepare_leaves(document *doc, cmark_node *parent)
{
    for_each_child (block, parent) {
        if (is_leaf(block))
            prepare_leaf(doc, block);
        else
            prepare_leaves(doc, block);
    }
}

void parse_text(document *doc, slice text)
{
    cmark_parser *parser = parser_new(doc);
    if (!add_blocks(doc, text, parser))
        return;
    prepare_leaves(doc, parser_root(parser));
    doc->grammar->feed_definitions(doc, parser);
    if (!doc->error)
        doc->root = cmark_parser_finish(parser);
}
