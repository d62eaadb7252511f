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

static void check_fragments(document *doc, const GSList *links)
{
    for (; links; links = links->next)
        check_fragment(doc, links->data);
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

static void add_link(outline *found, note *link)
{
    reserve(found->doc, attribute_get(link, "name"));
    const char *address = attribute_get(link, "href");
    if (address && *address == '#')
        found->fragment_links = g_slist_prepend(found->fragment_links, link);
}

void outline_add(outline *found, cmark_node *node)
{
    note *element = note_of(node);
    if (element->role == ROLE_HEADING)
        g_ptr_array_add(found->doc->headings, node);
    if (element_is(element->tag, ELEMENT_HEADING) && element->source.start) {
        check_level(found->doc, found->last_heading, node);
        found->last_heading = node;
    }
    if (!element->attributes || element->tag == TAG_NONE)
        return;
    reserve(found->doc, attribute_get(element, "id"));
    if (element->tag == GUMBO_TAG_A && element->source.start)
        add_link(found, element);
}

void outline_finish(outline *found)
{
    document *doc = found->doc;
    g_autoptr(GSList) fragment_links = g_slist_reverse(g_steal_pointer(&found->fragment_links));

    /* Ids that are not written out are nothing to link to. */
    if (!doc->settings.auto_ids)
        check_fragments(doc, fragment_links);
    for (unsigned i = 0; i < doc->headings->len && !doc->error; i++)
        heading_identify(doc, doc->headings->pdata[i]);
    if (doc->settings.auto_ids)
        check_fragments(doc, fragment_links);
}
