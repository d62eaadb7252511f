#include "filters/kramdown/extension.h"

#include "base/error.h"
#include "filters/core/pattern.h"
#include "filters/html/span.h"

enum { PIECES_PER_SETTING = 10 }; /* for the memory that one holds */

typedef struct {
    bool shown; /* the body is HTML, not a comment */
    slice body; /* empty if the extension closes itself */
    const char *end;
} extension;

/* A setting that cannot be read is reported, and stays as it was. */
static void take_options(document *doc, slice options)
{
    static pattern setting = {"\\b(\\w++)=(?|\"([^\"]*+)\"|'([^']*+)'|([^\\s\"'/]++))"};
    for (match found; !doc->error && pattern_match(&setting, options, &found);
         options.start = found.group[0].end) {
        json_t *given = json_pack("{s%s%}", found.group[1].start, slice_length(found.group[1]),
                                  found.group[2].start, slice_length(found.group[2]));
        document_keep(doc, given);
        document_count_pieces(doc, PIECES_PER_SETTING);
        g_autoptr(govmark_error) problem = NULL;
        if (!settings_read(&doc->settings, given, &problem))
            document_report(doc, found.group[0].start, GOVMARK_ERROR, "malformed-token",
                            "{::options} %s", govmark_error_message(problem));
    }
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

    note *block = builder_open(in->out, TAG_NONE, opener);
    block->role = ROLE_HTML_BLOCK;
    if (found.shown)
        builder_add_leaf(in->out, TAG_NONE, ROLE_HTML_TEXT, slice_trim(found.body));
    builder_close(in->out);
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
