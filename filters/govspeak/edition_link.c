/* A link to an edition's admin page becomes a link to its live page, or else plain text. */
#include "filters/constructs.h"
#include "filters/core/pattern.h"
#include "filters/govspeak/targets.h"

/* Another site may have a /government/admin of its own. */
#define ADMIN_HOST "(?:https?:)?//[^/?#]*?(?:whitehall|admin|localhost|\\.gov\\.uk(?=[:/]))[^/?#]*+"
#define ADMIN_ROOT "(?i)\\A(?:" ADMIN_HOST ")?[./]*+government/admin(?=[/?#]|\\z)"

/* These have numbers too, but not editions' numbers. */
#define OTHER_RECORDS                                                                              \
    "(?:organisations|people|roles|users|groups|contacts|topical[-_]events|world[-_]locations)/"

bool is_admin_address(const char *address)
{
    static pattern admin_page = {ADMIN_ROOT};
    return strcasestr(address, "government/admin") &&
           pattern_match(&admin_page, slice_of(address), NULL);
}

static bool read_edition(const char *address, reference *edition)
{
    static pattern edition_page = {
        ADMIN_ROOT "/(?:[^?#]*?/corporate_information_pages/|(?!" OTHER_RECORDS ")(?:[^/?#]++/)+?)"
                   "(\\d++)(?:[/?#.]|\\z)"};
    match found;
    return pattern_match(&edition_page, slice_of(address), &found) &&
           reference_parse(REFERENCE_EDITION_ID, found.group[1], edition);
}

static const char *public_address(document *doc, const char *address, const char *place)
{
    reference edition;
    if (!read_edition(address, &edition)) {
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
    if (!address || !is_admin_address(address))
        return;
    const char *live = public_address(doc, address, element->source.start);
    element->name = address;
    if (live) {
        element->role = element->role == ROLE_LINK ? ROLE_NONE : element->role;
        attribute_set(doc, element, "href", live);
    } else {
        *element = (note){TAG_NONE, ROLE_NONE, element->source, address};
    }
}
