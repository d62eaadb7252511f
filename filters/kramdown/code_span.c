#include "filters/kramdown/code_span.h"

static slice backticks_at(slice text, const char *backtick)
{
    text.start = backtick;
    return slice_take_any(&text, "`");
}

const char *code_span_end(document *doc, slice text, const char *backtick)
{
    slice opener = backticks_at(text, backtick), rest = {opener.end, text.end};
    bool stands_alone = slice_length(opener) == 1 && g_ascii_isspace(slice_at(rest, 0)) &&
                        (backtick == text.start || g_ascii_isspace(backtick[-1]));
    if (stands_alone || doc->error)
        return NULL;
    const char *closer = memmem(rest.start, slice_length(rest), opener.start, slice_length(opener));
    if (!closer)
        document_count_lookahead(doc, slice_length(rest));
    return closer ? closer + slice_length(opener) : NULL;
}

/* A line's only backticks, if they end it, or start it and only a language follows. Else empty. */
static slice opening_fence(const line *at)
{
    slice text = slice_trim_end(at->text);
    if (slice_at(text, 0) != '`' && slice_last(text) != '`')
        return (slice){0};
    slice fence = backticks_at(text, slice_find(text, "`")), rest = {fence.end, text.end};
    slice_take_word(&rest, "-");
    bool may_be_apostrophe = slice_length(fence) == 1 && fence.start > text.start;
    return slice_is_empty(rest) && !may_be_apostrophe ? fence : (slice){0};
}

line *code_span_last_line(const block_reader *in, line *first)
{
    slice fence = opening_fence(first);
    for (line *at = first + 1; !slice_is_empty(fence) && at < in->end; at++) {
        size_t length = slice_length(at->text);
        if (line_is_blank(at) || in->doc->grammar->ends_text(at) ||
            !document_count_lookahead(in->doc, length))
            break;
        if (memmem(at->text.start, length, fence.start, slice_length(fence)))
            return at;
    }
    return first;
}

const char *code_span_mask(const masked_text *text, const char *backtick)
{
    slice opener = backticks_at(text->source, backtick);
    const char *end = code_span_end(text->doc, text->source, backtick);
    if (!end) {
        mask_literally(text, opener, "");
        return opener.end;
    }

    /* Only double backticks lose the spaces just inside them, which cmark sees to. */
    slice code = {opener.end, end - slice_length(opener)};
    mask_reversibly(text, slice_length(opener) == 1 ? code : slice_trim(code));
    slice surplus = backticks_at(text->source, end);
    mask_literally(text, surplus, "");
    return surplus.end;
}

void code_span_adopt(document *doc, cmark_node *span)
{
    const char *code = unmask(doc, text_of(span));
    node_set_data(span, note_new(doc, GUMBO_TAG_CODE, ROLE_NONE, (slice){0}));
    tree_append(span, tree_new_text(doc, slice_of(code)));
}
