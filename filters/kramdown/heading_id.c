#include "filters/kramdown/heading_id.h"

#include "filters/govspeak/admin_address.h"

static void add_to_slug(GString *slug, slice text)
{
    for (const char *at = text.start; at < text.end; at++) {
        if (g_ascii_isalpha(*at))
            g_string_append_c(slug, g_ascii_tolower(*at));
        else if (slug->len > 0 && (g_ascii_isdigit(*at) || *at == '-' || *at == ' '))
            g_string_append_c(slug, *at == ' ' ? '-' : *at);
    }
}

/* An admin address counts as the public one that it became, so that it does not leak. */
static char *slug_of(document *doc, const cmark_node *heading)
{
    g_autoptr(GString) slug = g_string_new(NULL);
    slice rest = note_of(heading)->source;
    for_each_descendant (node, heading) {
        const char *written = note_of(node) ? note_of(node)->name : NULL;
        if (!written || !is_admin_address(written))
            continue;
        const char *found = document_find_closer(doc, rest, written);
        const char *address = attribute_get(note_of(node), "href");
        if (found) {
            add_to_slug(slug, (slice){rest.start, found});
            add_to_slug(slug, slice_of(address ? address : ""));
            rest.start = found + strlen(written);
        }
    }
    add_to_slug(slug, rest);
    return document_copy(doc, slice_of(slug->len ? slug->str : "section"));
}

/* Each id in the table holds the next number to try after it. */
void heading_identify(document *doc, cmark_node *heading)
{
    if (attribute_get(note_of(heading), "id"))
        return;
    const char *slug = slug_of(doc, heading), *id = slug;
    int number = GPOINTER_TO_INT(names_get(doc->ids, slug));
    if (number > 0) {
        do
            id = document_print(doc, "%s-%d", slug, number++);
        while (names_get(doc->ids, id) && document_count_lookahead(doc, strlen(id)));
        names_put(&doc->ids, slug, GINT_TO_POINTER(number));
    }
    names_put(&doc->ids, id, GINT_TO_POINTER(1));
    attribute_set(doc, note_of(heading), "id", id);
}
