#include "filters/govspeak/external_link.h"

#include "filters/html/address.h"

/* How many lines the link takes, or 0. */
static ptrdiff_t count_lines(const block_reader *in, const line *first)
{
    if (!slice_starts(first->text, "x["))
        return 0;
    for (const line *at = first; at < in->end && !line_is_blank(at); at++) {
        if (slice_ends(slice_trim_end(at->text), ")x"))
            return at - first + 1;
        if (!document_count_lookahead(in->doc, slice_length(at->text)))
            break;
    }
    return 0;
}

bool external_link_starts(const block_reader *in, const line *at)
{
    return count_lines(in, at) > 0;
}

note *external_link_read(block_reader *in)
{
    line_range lines = {in->at, in->at + count_lines(in, in->at)};
    if (lines.start == lines.end)
        return NULL;
    in->at = lines.end;
    slice text = slice_trim_end(lines_join(lines));
    return builder_add_leaf(in->out, GUMBO_TAG_P, ROLE_EXTERNAL_LINK,
                            (slice){text.start + 1, text.end - 1});
}

void external_link_finish(document *doc, cmark_node *paragraph)
{
    if (role_of(last_child_of(paragraph)) == ROLE_LINK)
        attribute_set(doc, note_of(last_child_of(paragraph)), "rel", "external");
}

static bool is_own_host(const govmark_options *options, slice host)
{
    if (options->document_domains)
        return option_lists(options->document_domains, host);
    return slice_is(host, "www.gov.uk") ||
           slice_equals_caseless(host, address_host(slice_of(options->website_root)));
}

void external_link_mark(document *doc, note *link)
{
    const char *address = link->name ? link->name : attribute_get(link, "href");
    slice host = address && strstr(address, "//") ? address_host(slice_of(address)) : (slice){0};
    if (host.start && !is_own_host(doc->options, host) && !attribute_get(link, "rel"))
        attribute_set(doc, link, "rel", "external");
}
