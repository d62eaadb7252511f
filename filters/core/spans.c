#include "filters/core/spans.h"

#include <cmark-gfm/parser.h>

#include "filters/constructs.h"

cmark_node *span_take_mark(span_reader *in, node_role role, const char *end)
{
    slice source = {in->rest.start, end};
    in->rest.start = end;
    return tree_new(in->doc, note_new(in->doc, TAG_NONE, role, source));
}

cmark_node *span_take_as(span_reader *in, const char *end, const char *text)
{
    in->rest.start = end;
    return tree_new_text(in->doc, slice_of(text));
}

void span_drop_spaces(span_reader *in, int count)
{
    if (is_text(in->previous) && text_of(in->previous).start)
        for (; count > 0 && slice_ends(text_of(in->previous), " "); count--)
            in->previous->as.literal.len--;
}

static cmark_node *literal_read(span_reader *in)
{
    in->rest.start++;
    return tree_new_text(in->doc, (slice){in->rest.start - 1, in->rest.start});
}

#define CONSTRUCTS(...) ((span_construct *const[]){__VA_ARGS__, literal_read})

static span_construct *const *const constructs[128] = {
    ['\n'] = CONSTRUCTS(newline_read),
    ['\\'] = CONSTRUCTS(backslash_break_read, symbol_read),
    ['*'] = CONSTRUCTS(delimiter_read),
    ['_'] = CONSTRUCTS(delimiter_read),
    ['<'] = CONSTRUCTS(autolink_read, html_span_read, symbol_read),
    ['>'] = CONSTRUCTS(symbol_read),
    ['-'] = CONSTRUCTS(symbol_read),
    ['.'] = CONSTRUCTS(symbol_read),
    ['"'] = CONSTRUCTS(quotation_mark_read),
    ['\''] = CONSTRUCTS(quotation_mark_read),
    ['&'] = CONSTRUCTS(numeric_entity_read),
    ['['] = CONSTRUCTS(footnote_mark_read),
    ['{'] = CONSTRUCTS(content_block_read, button_read, attribute_span_read),
};

static cmark_node *any_construct_read(span_reader *in)
{
    span_construct *const *construct = constructs[*in->rest.start & 0x7F];
    if (!construct || in->doc->error)
        return literal_read(in);
    cmark_node *node = NULL;
    while (!node)
        node = (*construct++)(in);
    return node;
}

cmark_node *span_run(span_construct *construct, cmark_parser *parser, cmark_node *leaf,
                     cmark_inline_parser *inlines)
{
    int offset = cmark_inline_parser_get_offset(inlines);
    slice source = note_of(leaf)->source;
    span_reader in = {
        .doc = parser->root->as.opaque,
        .leaf = note_of(leaf),
        .rest = {source.start + offset, source.end},
        .previous = leaf->last_child,
    };
    cmark_node *node = construct(&in);
    cmark_inline_parser_set_offset(inlines, (int)(in.rest.start - source.start));
    return node;
}

static cmark_node *skip_hidden(document *doc, cmark_inline_parser *inlines)
{
    while (cmark_inline_parser_peek_char(inlines) == MASK_HIDDEN)
        cmark_inline_parser_advance_offset(inlines);
    return tree_new_text(doc, slice_of(""));
}

static cmark_node *match_mask(G_GNUC_UNUSED cmark_syntax_extension *extension, cmark_parser *parser,
                              cmark_node *leaf, unsigned char c, cmark_inline_parser *inlines)
{
    if (!is_mask(c))
        return NULL;
    if (c == MASK_HIDDEN)
        return skip_hidden(parser->root->as.opaque, inlines);
    return span_run(c == MASK_LITERAL ? literal_read : any_construct_read, parser, leaf, inlines);
}

cmark_syntax_extension *span_extension_new(void)
{
    cmark_syntax_extension *extension = cmark_syntax_extension_new("govspeak-spans");
    cmark_syntax_extension_set_match_inline_func(extension, match_mask);
    return extension;
}

/* Returns whether there are marks among the children. */
static bool adopt_children(document *doc, cmark_node *parent, const note *leaf)
{
    bool has_marks = false;
    for_each_child (child, parent) {
        if (is_text(child))
            continue;
        if (note_of(child)) {
            has_marks = true;
        } else if (child->type == CMARK_NODE_CODE) {
            code_span_adopt(doc, child);
        } else if (child->type == CMARK_NODE_LINK || child->type == CMARK_NODE_IMAGE) {
            has_marks |= adopt_children(doc, child, leaf);
            link_adopt(doc, child, leaf->source.start + child->start_column - 1);
        } else { /* masks leave cmark nothing else to make */
            child->user_data = note_new(doc, TAG_NONE, ROLE_NONE, leaf->source);
        }
    }
    return has_marks;
}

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

void spans_finish(document *doc, cmark_node *leaf)
{
    bool has_marks = adopt_children(doc, leaf, note_of(leaf));
    if (role_of(leaf) == ROLE_HTML_TEXT)
        return;
    if (role_of(leaf) == ROLE_EXTERNAL_LINK)
        external_link_finish(doc, leaf);
    if (has_marks)
        finish_marks(doc, leaf);
    if (doc->abbreviations)
        abbreviations_mark(doc, leaf);
}
