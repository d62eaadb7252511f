#include "filters/govspeak/edition_link.h"

#include "filters/govspeak/admin_address.h"
#include "filters/govspeak/targets.h"

static const char *public_address(document *doc, const char *address, const char *place)
{
    reference edition;
    if (!admin_address_edition(address, &edition)) {
        document_report(doc, place, GOVMARK_ERROR, "dangling-edition-link",
                        "%.*s is an admin page, but not an edition's",
                        SLICE_SHOWN(slice_of(address)));
        return NULL;
    }
    const target *found = target_find(doc, &edition);
    const char *live = target_address(doc, found), *fragment = strchr(address, '#');
    if (!live)
        target_report(doc, place, "dangling-edition-link", &edition, found);
    return live && fragment ? document_print(doc, "%s%s", live, fragment) : live;
}

void edition_link_resolve(document *doc, cmark_node *link)
{
    note *element = note_of(link);
    const char *address = attribute_get(element, "href");
    if (!address || doc->options->without_whitehall || !is_admin_address(address))
        return;
    const char *live = public_address(doc, address, element->source.start);
    if (element->role == ROLE_CHECKED || !element->name) /* else it has the address as written */
        element->name = address;
    if (live) {
        element->role = element->role == ROLE_LINK ? ROLE_NONE : element->role;
        attribute_set(doc, element, "href", live);
    } else {
        *element = (note){TAG_NONE, ROLE_NONE, element->source, element->name};
    }
}
