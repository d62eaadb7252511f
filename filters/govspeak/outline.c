/* The page's headings and anchors, and the faults that show only in the page as a whole. */
#include "filters/constructs.h"

static void reserve(document *doc, const char *id)
{
    if (id)
        names_put(&doc->ids, id, GINT_TO_POINTER(1));
}

static void check_fragment(document *doc, const note *link)
{
    const char *fragment = attribute_get(link, "href") + 1;
    g_autofree char *decoded = g_uri_unescape_string(fragment, NULL);
    if (!*fragment || g_ascii_strcasecmp(fragment, "top") == 0 || names_get(doc->ids, fragment) ||
        (decoded && names_get(doc->ids, decoded)))
        return;
    document_report(doc, link->source.start, GOVMARK_WARNING, "unknown-fragment",
                    "no heading in this page has the id #%.*s", SLICE_SHOWN(slice_of(fragment)));
}

static void check_level(document *doc, const cmark_node *before, const cmark_node *heading)
{
    if (heading_level(heading) <= heading_level(before) + 1)
        return;
    const char *place = note_of(heading)->source.start;
    while (place > doc->source && is_one_of(place[-1], " \t"))
        place--;
    while (place > doc->source && place[-1] == '#')
        place--;
    document_report(doc, place, GOVMARK_WARNING, "skipped-heading-level",
                    "a level %d heading follows one of level %d", heading_level(heading),
                    heading_level(before));
}

void outline_build(document *doc)
{
    g_autoptr(GPtrArray) fragment_links = g_ptr_array_new();
    for_each_descendant (node, doc->root) {
        const note *element = note_of(node);
        if (!element)
            continue;
        if (element->role == ROLE_HEADING)
            g_ptr_array_add(doc->headings, node);
        if (!element->attributes || element->tag == TAG_NONE)
            continue;
        reserve(doc, attribute_get(element, "id"));
        if (element->tag != GUMBO_TAG_A || !element->source.start)
            continue;
        reserve(doc, attribute_get(element, "name"));
        const char *address = attribute_get(element, "href");
        if (address && *address == '#')
            g_ptr_array_add(fragment_links, note_of(node));
    }

    for (unsigned i = 0; i < doc->headings->len && !doc->error; i++) {
        heading_identify(doc, doc->headings->pdata[i]);
        if (i > 0)
            check_level(doc, doc->headings->pdata[i - 1], doc->headings->pdata[i]);
    }
    for (unsigned i = 0; i < fragment_links->len; i++)
        check_fragment(doc, fragment_links->pdata[i]);
}
