/* Every construct, in the order that it is tried. The core knows them only from here. */
#include "filters/language.h"

#include <pthread.h>

#include "base/error.h"
#include "filters/advice/advice.h"
#include "filters/core/parse.h"
#include "filters/govspeak/box.h"
#include "filters/govspeak/button.h"
#include "filters/govspeak/callout.h"
#include "filters/govspeak/content_block.h"
#include "filters/govspeak/edition_link.h"
#include "filters/govspeak/external_link.h"
#include "filters/govspeak/heading_number.h"
#include "filters/govspeak/outline.h"
#include "filters/govspeak/steps.h"
#include "filters/govspeak/table_header.h"
#include "filters/govspeak/token.h"
#include "filters/html/block.h"
#include "filters/html/html5.h"
#include "filters/html/span.h"
#include "filters/kramdown/abbreviation.h"
#include "filters/kramdown/attribute_list.h"
#include "filters/kramdown/autolink.h"
#include "filters/kramdown/code_block.h"
#include "filters/kramdown/code_span.h"
#include "filters/kramdown/contents.h"
#include "filters/kramdown/definition_list.h"
#include "filters/kramdown/emphasis.h"
#include "filters/kramdown/entity.h"
#include "filters/kramdown/extension.h"
#include "filters/kramdown/footnote.h"
#include "filters/kramdown/heading.h"
#include "filters/kramdown/line_break.h"
#include "filters/kramdown/link.h"
#include "filters/kramdown/link_definition.h"
#include "filters/kramdown/list.h"
#include "filters/kramdown/paragraph.h"
#include "filters/kramdown/quote.h"
#include "filters/kramdown/rule.h"
#include "filters/kramdown/table.h"
#include "filters/kramdown/typography.h"

static const interrupting_block govspeak_blocks[] = {
    {"$", box_starts, box_read},
    {":{", box_starts, box_read, .may_be_indented = true},
    {"^%", callout_starts, callout_read},
    {"s", steps_start, steps_read, .may_be_indented = true},
    {"[!", block_token_starts, block_token_read},
    {"x", external_link_starts, external_link_read},
    {0},
};

static block_construct *const kramdown_blocks[] = {
    indented_code_read,
    fenced_code_read,
    quote_read,
    hashed_heading_read,
    rule_read,
    list_read,
    html_block_read,
    underlined_heading_read,
    footnote_read,
    abbreviation_read,
    link_definition_read,
    table_read,
    block_extension_read,
    paragraph_read,
};

// clang-format off
static const span_syntax spans[] = {
    {"\n", newline_read},
    {"\\\\\n", backslash_break_read},
    {"*", delimiter_read},
    {"_", delimiter_read},
    {"[", token_read},
    {"[^", footnote_mark_read},
    {"{{", content_block_read},
    {"{", button_read},
    {"{:", attribute_span_read},
    {"&#", numeric_entity_read},
    {"<", autolink_read},
    {"<", html_span_read},
    {"<<", symbol_read},
    {">", symbol_read},
    {"\\<<", symbol_read},
    {"\\>>", symbol_read},
    {"--", symbol_read},
    {"...", symbol_read},
    {"\"", quotation_mark_read},
    {"'", quotation_mark_read},
    {0},
};
// clang-format on

static grammar govspeak = {
    .interrupting_blocks = govspeak_blocks,
    .blocks = kramdown_blocks,
    .ends_text = html_block_may_start,
    .is_annotation = attribute_line_starts,
    .read_annotation = attribute_line_read,
    .spans = spans,
    .shields = {['`'] = code_span_mask, ['<'] = html_span_mask, ['{'] = span_extension_mask},
    .mask_raw_text = html_leaf_mask,
    .reveal_links = links_reveal,
    .feed_definitions = link_definitions_feed,
    .adopt_link = link_adopt,
    .adopt_code = code_span_adopt,
};

/* ---- Passes over the tree ---- */

static void finish_marks(document *doc, cmark_node *leaf)
{
    if (doc->has_raw_html)
        html_nest(doc, leaf);
    emphasis_pair(doc, leaf);
    for_each_descendant (node, leaf) {
        if (role_of(node) == ROLE_ATTRIBUTE_LIST)
            attribute_span_finish(doc, node);
        else if (role_of(node) == ROLE_BUTTON_START || role_of(node) == ROLE_BUTTON_END)
            button_finish(doc, node);
    }
}

static void finish_spans(document *doc, cmark_node *leaf)
{
    bool has_marks = spans_adopt(doc, leaf);
    if (role_of(leaf) == ROLE_HTML_TEXT)
        return;
    if (role_of(leaf) == ROLE_EXTERNAL_LINK)
        external_link_finish(doc, leaf);
    if (has_marks)
        finish_marks(doc, leaf);
    if (doc->abbreviations)
        abbreviations_mark(doc, leaf);
}

static void finish_attributes(document *doc, cmark_node *block)
{
    attribute_lists_apply(doc, note_of(block)->lists, note_of(block));
    if (tag_of(block) == GUMBO_TAG_UL || tag_of(block) == GUMBO_TAG_OL) {
        contents_claim(doc, block);
        footnotes_claim(doc, block);
    }
}

static void finish_blocks(document *doc, cmark_node *parent)
{
    for_each_child (block, parent) {
        if (doc->error)
            return;
        if (is_leaf(block))
            finish_spans(doc, block);
        else
            finish_blocks(doc, block);

        if (role_of(block) == ROLE_CODE_BLOCK)
            code_block_finish(doc, block);
        if (tag_of(block) == GUMBO_TAG_DL)
            definition_list_finish(block);
        if (role_of(block) == ROLE_HTML_BLOCK)
            html_block_finish(doc, block);
        else if (note_of(block)->lists)
            finish_attributes(doc, block);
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

static void add_house_style(document *doc, cmark_node *node)
{
    if (tag_of(node) == GUMBO_TAG_P)
        quote_mark_last_child(doc, node);
    else if (tag_of(node) == GUMBO_TAG_TH || tag_of(node) == GUMBO_TAG_TD)
        table_cell_finish(doc, node);
    else if (tag_of(node) == GUMBO_TAG_A)
        button_style(doc, node);
}

/* Two jobs share a walk, which costs more than either. */
static void finish_elements(document *doc)
{
    outline found = {doc};
    for_each_descendant (node, doc->root) {
        if (note_of(node)) {
            add_house_style(doc, node);
            outline_add(&found, node);
        }
    }
    outline_finish(&found);
}

/* Tokens are expanded after everything that changes text, so that their fields stay as they are. */
static void (*const tree_passes[])(document *doc) = {
    finish_markup,    html_sanitize,   advise,        resolve_links,   tokens_expand,
    footnotes_gather, finish_elements, contents_fill, headings_number,
};

/* Set once, if this process can never parse. */
static govmark_error *unusable;

static void prepare(void)
{
    if (parse_prepare(&unusable))
        grammar_index(&govspeak);
}

document *govspeak_parse(slice text, const govmark_options *options,
                         const govmark_resolver *resolver, govmark_error **error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, prepare);
    if (unusable) {
        fail(error, GOVMARK_ERROR_IO, "%s", govmark_error_message(unusable));
        return NULL;
    }

    document *doc = document_new(slice_length(text), options, resolver);
    doc->grammar = &govspeak;
    arena *lent_before = arena_lend_to_cmark(&doc->memory);
    parse_text(doc, text);
    for (size_t i = 0; i < G_N_ELEMENTS(tree_passes) && !doc->error; i++)
        tree_passes[i](doc);
    arena_lend_to_cmark(lent_before);

    lines_place_findings(doc, text.start);
    document_finish(doc);
    if (!doc->error)
        return doc;
    error_propagate(error, doc->error);
    govmark_document_free(doc);
    return NULL;
}
