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

static cmark_node *read_blocks(document *doc, slice text)
{
    line_range lines;
    if (!lines_split(doc, text, &lines))
        return NULL;
    cmark_node *root = cmark_node_new_with_mem(CMARK_NODE_DOCUMENT, arena_cmark_allocator());
    blocks_read(&(block_reader){.doc = doc, .out = &(block_builder){doc, root}}, lines);
    return doc->error ? NULL : root;
}

/*
 * Most leaves are plain words, and cmark would read them a byte at a time to find that out. So its
 * parser gets only those that have marks, each as a paragraph whose data is the leaf.
 */
static void offer_leaf(document *doc, cmark_node *leaf, cmark_parser *parser)
{
    slice source = note_of(leaf)->source;
    char *masked = mask_leaf(doc, note_of(leaf));
    if (masked)
        tree_append(parser_root(parser), paragraph_new(masked, slice_length(source), leaf));
    else if (!slice_is_empty(source))
        tree_append(leaf, tree_new_text(doc, source));
}

static void offer_leaves(document *doc, cmark_node *parent, cmark_parser *parser)
{
    for_each_child (block, parent) {
        if (is_leaf(block))
            offer_leaf(doc, block, parser);
        else
            offer_leaves(doc, block, parser);
    }
}

static void take_spans(const cmark_node *paragraphs)
{
    for_each_child (paragraph, paragraphs)
        if (node_data(paragraph)) /* else it is a link definition that cmark would not take */
            node_take_children(node_data(paragraph), paragraph);
}

void parse_text(document *doc, slice text)
{
    cmark_node *root = read_blocks(doc, text);
    if (!root)
        return;
    cmark_parser *parser = parser_new(doc);
    offer_leaves(doc, root, parser);
    doc->grammar->feed_definitions(doc, parser);
    if (doc->error)
        return;
    take_spans(cmark_parser_finish(parser));
    doc->root = root;
}
