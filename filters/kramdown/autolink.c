#include "filters/kramdown/autolink.h"

#include "filters/html/allow_list.h"
#include "filters/kramdown/entity.h"

static bool has_scheme(slice text)
{
    static const char *const schemes[] = {"http:", "https:", "mailto:", "ftp:", "ftps:"};
    for (size_t i = 0; i < G_N_ELEMENTS(schemes); i++)
        if (slice_starts(text, schemes[i]))
            return true;
    return false;
}

static bool take_email_part(slice *text, const char *marks)
{
    const char *start = text->start;
    while (!slice_is_empty(*text) &&
           (is_word_byte(*text->start) || is_one_of(*text->start, marks) || (*text->start & 0x80)))
        text->start++;
    return text->start > start;
}

const char *autolink_end(document *doc, slice text)
{
    text.start++;
    if (has_scheme(text)) {
        const char *end = document_find_closer(doc, text, ">");
        if (!end || !slice_find((slice){text.start, end}, "\n"))
            return end ? end + 1 : NULL;
        document_count_lookahead(doc, (size_t)(end - text.start));
        return NULL;
    }
    bool is_email = take_email_part(&text, "-.+'") && slice_take(&text, "@") &&
                    take_email_part(&text, "-.") && slice_take(&text, ">");
    return is_email ? text.start : NULL;
}

cmark_node *autolink_read(span_reader *in)
{
    const char *end = autolink_end(in->doc, in->rest);
    if (!end)
        return NULL;
    cmark_node *link = span_take_mark(in, ROLE_NONE, end);
    note *element = note_of(link);
    const char *address = entities_decode(in->doc, (slice){element->source.start + 1, end - 1});
    slice shown = slice_of(address);
    if (!has_scheme(shown))
        address = document_print(in->doc, "mailto:%s", address);
    slice_take(&shown, "mailto:");

    element->tag = GUMBO_TAG_A;
    attribute_set_if_allowed(in->doc, element, "href", address, element->source.start);
    tree_append(link, tree_new_text(in->doc, shown));
    return link;
}
