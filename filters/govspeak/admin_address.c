#include "filters/govspeak/admin_address.h"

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

bool admin_address_edition(const char *address, reference *edition)
{
    static pattern edition_page = {
        ADMIN_ROOT "/(?:[^?#]*?/corporate_information_pages/|(?!" OTHER_RECORDS ")(?:[^/?#]++/)+?)"
                   "(\\d++)(?:[/?#.]|\\z)"};
    match found;
    return pattern_match(&edition_page, slice_of(address), &found) &&
           reference_parse(REFERENCE_EDITION_ID, found.group[1], edition);
}
