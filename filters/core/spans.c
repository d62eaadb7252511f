#include "filters/core/spans.h"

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
    if (!is_text(in->previous))
        return;
    slice text = text_of(in->previous);
    while (count > 0 && slice_take_last(&text, " "))
        count--;
    tree_set_text(in->previous, text);
}

static cmark_node *literal_read(span_reader *in)
{
    in->rest.start++;
    return tree_new_text(in->doc, (slice){in->rest.start - 1, in->rest.start});
}

static cmark_node *any_construct_read(span_reader *in)
{
    const span_syntax *const *span = in->doc->grammar->spans_at[(unsigned char)*in->rest.start];
    cmark_node *node = NULL;
    for (; *span && !node && !in->doc->error; span++)
        node = (*span)->read(in);
    return node ? node : literal_read(in);
}

/* Runs `construct` at cmark's position, and moves cmark on. */
static cmark_node *span_run(span_construct *construct, cmark_parser *parser, cmark_node *paragraph,
                            cmark_inline_parser *inlines)
{
    note *leaf = note_of(node_data(paragraph));
    int offset = cmark_inline_parser_get_offset(inlines);
    slice source = leaf->source;
    span_reader in = {
        .doc = *parser_context(parser),
        .leaf = leaf,
        .rest = {source.start + offset, source.end},
        .previous = last_child_of(paragraph),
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
                              cmark_node *paragraph, unsigned char c, cmark_inline_parser *inlines)
{
    if (!is_mask(c) || !node_data(paragraph))
        return NULL;
    if (c == MASK_HIDDEN)
        return skip_hidden(*parser_context(parser), inlines);
    return span_run(c == MASK_LITERAL ? literal_read : any_construct_read, parser, paragraph,
                    inlines);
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
        } else if (node_type(child) == CMARK_NODE_CODE) {
            doc->grammar->adopt_code(doc, child);
        } else if (node_type(child) == CMARK_NODE_LINK || node_type(child) == CMARK_NODE_IMAGE) {
            has_marks |= adopt_children(doc, child, leaf);
            doc->grammar->adopt_link(doc, child, leaf->source.start + node_column(child) - 1);
        } else { /* masks leave cmark nothing else to make */
            node_set_data(child, note_new(doc, TAG_NONE, ROLE_NONE, leaf->source));
        }
    }
    return has_marks;
}

bool spans_adopt(document *doc, cmark_node *leaf)
{
    return adopt_children(doc, leaf, note_of(leaf));
}
