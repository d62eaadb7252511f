#include "filters/kramdown/extension.h"

#include "filters/html/span.h"

typedef struct {
    bool shown; /* the body is HTML, not a comment */
    slice body; /* empty if the extension closes itself */
    const char *end;
} extension;

static void take_options(document *doc, slice options)
{
    if (slice_find(options, "parse_block_html="))
        doc->markdown_in_html = slice_find(options, "parse_block_html=\"true\"") ||
                                slice_find(options, "parse_block_html='true'");
}

/* Finds "{:/name}" or "{:/}". */
static bool find_closer(document *doc, slice name, slice rest, extension *found)
{
    const char *start = rest.start;
    for (const char *at; (at = slice_find(rest, "{:/"));) {
        rest.start = at + strlen("{:/");
        slice closed = slice_take_word(&rest, "");
        if ((slice_is_empty(closed) || slice_equals_caseless(closed, name)) &&
            slice_take(&rest, "}")) {
            found->body = (slice){start, at};
            found->end = rest.start;
            return true;
        }
    }
    document_count_lookahead(doc, (size_t)(rest.end - start));
    return false;
}

static bool read_extension(document *doc, slice text, extension *found)
{
    if (!slice_take(&text, "{::"))
        return false;
    slice name = slice_take_word(&text, "");
    found->shown = slice_is(name, "nomarkdown");
    if (!found->shown && !slice_is(name, "comment") && !slice_is(name, "options"))
        return false;
    const char *brace = document_find_closer(doc, text, "}");
    if (!brace || !document_count_lookahead(doc, (size_t)(brace - text.start)))
        return false;

    if (slice_is(name, "options"))
        take_options(doc, (slice){text.start, brace});
    found->end = brace + 1;
    found->body = (slice){found->end, found->end};
    if (brace[-1] == '/')
        return true;
    bool closed = find_closer(doc, name, (slice){found->end, text.end}, found);
    doc->was_sanitized |= closed && slice_is(name, "comment");
    return closed;
}

note *block_extension_read(block_reader *in)
{
    slice opener = slice_trim_end(in->at->text);
    extension found;
    if (!slice_starts(opener, "{::") || slice_find(opener, "}") != opener.end - 1 ||
        !read_extension(in->doc, blocks_rest(in), &found))
        return NULL;

    note *block = respell_open(in->out, TAG_NONE, opener);
    block->role = ROLE_HTML_BLOCK;
    if (found.shown)
        respell_leaf(in->out, TAG_NONE, ROLE_HTML_TEXT, slice_trim(found.body));
    respell_close(in->out);
    line *last = blocks_line_at(in, found.end);
    blocks_resume(in, last, found.end, last->text.end);
    return block;
}

const char *span_extension_mask(const masked_text *text, const char *brace)
{
    extension found;
    if (!read_extension(text->doc, (slice){brace, text->source.end}, &found))
        return brace + 1;
    if (found.shown) {
        mask_hidden(text, (slice){brace, found.body.start});
        html_text_mask(text, found.body, true);
    }
    mask_hidden(text, (slice){found.shown ? found.body.end : brace, found.end});
    return found.end;
}
