#include "filters/govspeak/outline.h"

#include "filters/html/elements.h"
#include "filters/kramdown/heading_id.h"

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

static void check_fragments(document *doc, const GPtrArray *links)
{
    for (unsigned i = 0; i < links->len; i++)
        check_fragment(doc, links->pdata[i]);
}

static void check_level(document *doc, const cmark_node *before, const cmark_node *heading)
{
    if (!before || heading_level(heading) <= heading_level(before) + 1)
        return;
    const char *place = note_of(heading)->source.start;
    slice before_text = {doc->source, place};
    while (is_one_of(slice_last(before_text), " \t"))
        before_text.end--;
    while (role_of(heading) == ROLE_HEADING && slice_take_last(&before_text, "#"))
        place = before_text.end;
    document_report(doc, place, GOVMARK_WARNING, "skipped-heading-level",
                    "a level %d heading follows one of level %d", heading_level(heading),
                    heading_level(before));
}

void outline_build(document *doc)
{
    g_autoptr(GPtrArray) fragment_links = g_ptr_array_new();
    const cmark_node *last_heading = NULL;
    for_each_descendant (node, doc->root) {
        const note *element = note_of(node);
        if (!element)
            continue;
        if (element->role == ROLE_HEADING)
            g_ptr_array_add(doc->headings, node);
        if (element_is(element->tag, ELEMENT_HEADING) && element->source.start) {
            check_level(doc, last_heading, node);
            last_heading = node;
        }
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

    /* Ids that are not written out are nothing to link to. */
    if (!doc->settings.auto_ids)
        check_fragments(doc, fragment_links);
    for (unsigned i = 0; i < doc->headings->len && !doc->error; i++)
        heading_identify(doc, doc->headings->pdata[i]);
    if (doc->settings.auto_ids)
        check_fragments(doc, fragment_links);
}
