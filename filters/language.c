#include "filters/language.h"

#include <cmark-gfm/parser.h>
#include <pthread.h>

#include "base/error.h"
#include "filters/constructs.h"

/* Made once and never changed, so every thread can use them. */
static cmark_syntax_extension *extensions[3];

static void make_extensions(void)
{
    masks_register();
    extensions[0] = frame_extension_new();
    extensions[1] = token_extension_new();
    extensions[2] = span_extension_new();
}

/* The parser is in the document's arena, like the tree, so it needs no freeing. */
static cmark_parser *parser_new(document *doc)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_extensions);

    cmark_parser *parser = cmark_parser_new_with_mem(CMARK_OPT_DEFAULT, arena_cmark_allocator());
    for (size_t i = 0; i < G_N_ELEMENTS(extensions); i++)
        cmark_parser_attach_syntax_extension(parser, extensions[i]);
    cmark_parser_set_backslash_ispunct_func(parser, is_escapable);
    parser->root->as.opaque = doc;
    return parser;
}

static bool feed_blocks(document *doc, slice text, cmark_parser *parser)
{
    line_range lines;
    if (!lines_split(doc, text, &lines))
        return false;
    g_autoptr(GString) commonmark = g_string_sized_new(slice_length(text) * 5 / 4);
    respelling out = {.doc = doc, .commonmark = commonmark};
    blocks_read(&(block_reader){.doc = doc, .out = &out}, lines);
    return !doc->error && respell_feed(&out, parser);
}

static void parse_with_cmark(document *doc, slice text)
{
    cmark_parser *parser = parser_new(doc);
    if (!feed_blocks(doc, text, parser))
        return;
    for_each_descendant (block, parser->root)
        if (is_leaf(block))
            mask_leaf(doc, block);
    link_definitions_feed(doc, parser);
    if (!doc->error)
        doc->root = cmark_parser_finish(parser);
}

static void finish_blocks(document *doc, cmark_node *parent)
{
    for_each_child (block, parent) {
        if (doc->error)
            return;
        if (!note_of(block)) /* a link definition that cmark would not take */
            cmark_node_unlink(block);
        else if (is_leaf(block))
            spans_finish(doc, block);
        else
            finish_blocks(doc, block);

        if (role_of(block) == ROLE_CODE_BLOCK)
            code_block_finish(doc, block);
        if (tag_of(block) == GUMBO_TAG_DL)
            definition_list_finish(block);
        if (role_of(block) == ROLE_HTML_BLOCK)
            html_block_finish(doc, block);
        else if (note_of(block) && note_of(block)->lists)
            attribute_lists_apply(doc, note_of(block)->lists, note_of(block));
    }
}

static void finish_markup(document *doc)
{
    finish_blocks(doc, doc->root);
}

static void resolve_links(document *doc)
{
    for_each_descendant (node, doc->root) {
        if (tag_of(node) == GUMBO_TAG_A && !doc->error)
            edition_link_resolve(doc, node);
        if (role_of(node) == ROLE_LINK && tag_of(node) == GUMBO_TAG_A)
            external_link_mark(doc, note_of(node));
    }
}

static void add_house_style(document *doc)
{
    for_each_descendant (node, doc->root) {
        if (tag_of(node) == GUMBO_TAG_P)
            quote_mark_last_child(doc, node);
        else if (tag_of(node) == GUMBO_TAG_TH || tag_of(node) == GUMBO_TAG_TD)
            table_cell_finish(doc, node);
        else if (role_of(node) == ROLE_START_BUTTON)
            button_add_arrow(doc, node);
    }
}

/* Tokens are expanded after everything that changes text, so that their fields stay as they are. */
static void (*const tree_passes[])(document *doc) = {
    finish_markup,    html_sanitize,   resolve_links, tokens_expand,
    footnotes_gather, add_house_style, outline_build, headings_number,
};

document *govspeak_parse(slice text, const govmark_options *options,
                         const govmark_resolver *resolver, govmark_error **error)
{
    document *doc = document_new(slice_length(text), options, resolver);
    arena *lent_before = arena_lend_to_cmark(&doc->memory);
    parse_with_cmark(doc, text);
    for (size_t i = 0; i < G_N_ELEMENTS(tree_passes) && !doc->error; i++)
        tree_passes[i](doc);
    arena_lend_to_cmark(lent_before);

    document_finish(doc, text.start);
    if (!doc->error)
        return doc;
    error_propagate(error, doc->error);
    govmark_document_free(doc);
    return NULL;
}
