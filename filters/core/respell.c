#include "filters/core/respell.h"

#include "filters/core/lines.h"

/* The source has no control characters, so these are never an author's. */
#define FRAME_OPENS "\x1C"
#define FRAME_CONTINUES "\x1D"

/*
 * A heading is the leaf that cmark reads soonest, and nothing can continue one. The note says what
 * the leaf really is, and its text is put in once the blocks are read.
 */
#define LEAF "#"

static note *add_note(respelling *out, GumboTag tag, node_role role, slice source)
{
    note *block = note_new(out->doc, tag, role, source);
    *(out->last ? &out->last->next : &out->first) = block;
    out->last = block;
    out->after_item = false;
    document_count_pieces(out->doc, 1);
    return block;
}

static void start_line(respelling *out)
{
    if (!out->mid_line)
        put_slice(out->commonmark, (slice){out->prefix, out->prefix + out->prefix_length});
    out->mid_line = true;
}

static void end_line(respelling *out)
{
    g_string_append_c(out->commonmark, '\n');
    out->mid_line = false;
}

note *respell_leaf(respelling *out, GumboTag tag, node_role role, slice text)
{
    start_line(out);
    put_text(out->commonmark, LEAF);
    end_line(out);
    return add_note(out, tag, role, text);
}

note *respell_rule(respelling *out, slice place)
{
    start_line(out);
    put_text(out->commonmark, "___");
    end_line(out);
    return add_note(out, GUMBO_TAG_HR, ROLE_NONE, place);
}

static void open_level(respelling *out, const char *marker, const char *continuation)
{
    put_text(out->commonmark, marker);
    if (document_check_depth(out->doc, ++out->depth)) {
        memcpy(out->prefix + out->prefix_length, continuation, strlen(continuation));
        out->prefix_length += strlen(continuation);
        out->widths[out->depth - 1] = (unsigned char)strlen(continuation);
    }
}

note *respell_open(respelling *out, GumboTag tag, slice place)
{
    start_line(out);
    open_level(out, FRAME_OPENS, FRAME_CONTINUES);
    return add_note(out, tag, ROLE_NONE, place);
}

void respell_close(respelling *out)
{
    if (out->mid_line)
        end_line(out);
    out->after_item = false;
    if (--out->depth < MAX_NESTING)
        out->prefix_length -= out->widths[out->depth];
}

note *respell_empty(respelling *out, GumboTag tag, node_role role, slice source)
{
    note *block = respell_open(out, tag, source);
    block->role = role;
    respell_close(out);
    return block;
}

note *respell_list(respelling *out, GumboTag tag, slice place)
{
    if (out->after_item) /* or cmark would join the two lists */
        respell_empty(out, TAG_NONE, ROLE_NONE, place);
    start_line(out);
    return add_note(out, tag, ROLE_NONE, place);
}

note *respell_open_item(respelling *out, const note *list, slice place)
{
    start_line(out);
    if (list->tag == GUMBO_TAG_OL)
        open_level(out, "1. ", "   ");
    else
        open_level(out, "+ ", "  ");
    return add_note(out, GUMBO_TAG_LI, ROLE_NONE, place);
}

void respell_close_item(respelling *out)
{
    respell_close(out);
    out->after_item = true;
}

bool respell_feed(const respelling *out, cmark_parser *parser)
{
    cmark_parser_feed(parser, out->commonmark->str, out->commonmark->len);
    cmark_parser_feed(parser, "\n", 1);

    note *next = out->first;
    for_each_descendant (block, parser_root(parser)) {
        /* Later versions of cmark have a nesting limit of their own, and then read less. */
        if (!next || node_type(block) == CMARK_NODE_PARAGRAPH)
            return document_check_depth(out->doc, G_MAXINT);
        node_set_data(block, next);
        next = next->next;
    }
    return true;
}

/* ---- Frames: like a block quote, a frame lasts while lines begin with its marker. ---- */

static bool take_marker(cmark_parser *parser, unsigned char *input, const char *marker)
{
    bool found = input[cmark_parser_get_offset(parser)] == (unsigned char)*marker;
    if (found)
        cmark_parser_advance_offset(parser, (const char *)input, 1, false);
    return found;
}

static cmark_node *open_frame(cmark_syntax_extension *extension, G_GNUC_UNUSED int indented,
                              cmark_parser *parser, cmark_node *parent, unsigned char *input,
                              G_GNUC_UNUSED int length)
{
    if (!take_marker(parser, input, FRAME_OPENS))
        return NULL;
    cmark_node *frame = cmark_parser_add_child(parser, parent, CMARK_NODE_CUSTOM_BLOCK, 1);
    cmark_node_set_syntax_extension(frame, extension);
    return frame;
}

static int continue_frame(G_GNUC_UNUSED cmark_syntax_extension *extension, cmark_parser *parser,
                          unsigned char *input, G_GNUC_UNUSED int length,
                          G_GNUC_UNUSED cmark_node *frame)
{
    return take_marker(parser, input, FRAME_CONTINUES);
}

cmark_syntax_extension *frame_extension_new(void)
{
    cmark_syntax_extension *extension = cmark_syntax_extension_new("govspeak-frames");
    cmark_syntax_extension_set_open_block_func(extension, open_frame);
    cmark_syntax_extension_set_match_block_func(extension, continue_frame);
    return extension;
}
