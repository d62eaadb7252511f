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

/* An admin page is no picture, whatever it names, so the description takes its place. */
static void describe_instead(document *doc, cmark_node *image, const char *address)
{
    document_report(doc, note_of(image)->source.start, GOVMARK_ERROR, "dangling-edition-link",
                    "%.*s is an admin page, not a picture", SLICE_SHOWN(slice_of(address)));
    const char *description = attribute_get(note_of(image), "alt");
    if (description)
        tree_append(image, tree_new_text(doc, slice_of(description)));
}

void edition_link_resolve(document *doc, cmark_node *link)
{
    note *element = note_of(link);
    bool is_image = element->tag == GUMBO_TAG_IMG;
    const char *address = attribute_get(element, is_image ? "src" : "href");
    if (!address || doc->options->without_whitehall || !is_admin_address(address))
        return;
    const char *live = NULL;
    if (is_image)
        describe_instead(doc, link, address);
    else
        live = public_address(doc, address, element->source.start);
    if (element->role == ROLE_CHECKED || !element->name) /* else it has the address as written */
        element->name = address;
    if (live) {
        element->role = element->role == ROLE_LINK ? ROLE_NONE : element->role;
        attribute_set(doc, element, "href", live);
    } else {
        *element = (note){TAG_NONE, ROLE_NONE, element->source, element->name};
    }
}
