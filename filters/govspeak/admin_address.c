#include "filters/govspeak/admin_address.h"

#include "filters/core/pattern.h"
#include "filters/govspeak/targets.h"

/* White space that comes with a paste, as it is typed or as it is encoded. */
#define SPACE "(?:\\s|%20|%0[9AD]|%C2%A0|\\xC2\\xA0|\\xE2\\x80[\\x80-\\x8F\\xAF])"

/* Whitehall takes any host. Authors also leave out its scheme, or mistype it, or give it twice. */
#define HOST "(?:[^/?#]*+(?<=:|http|https)/++|" SPACE "*+//++)*+[^/?#]*+"
#define ADMIN_ROOT "(?i)\\A(?:" HOST ")?(?:[./]|" SPACE ")*+government/++admin(?![\\w-])"

/* Under any other segment, such as statistics_announcements, a number is another table's. */
#define EDITION_SEGMENT                                                                            \
    "(?:calls[-_]for[-_]evidence|case[-_]studies|(?:document[-_])?collections|consultations"       \
    "|detailed[-_]guides|(?:generic[-_]|standard[-_])?editions|fatalities|fatality[-_]notices"     \
    "|(?:plan-for-change-)?landing[-_]pages|(?:world-location-)?news|news[-_]articles|policies"    \
    "|priority|publications|speeches|statistical[-_]data[-_]sets|supporting[-_]pages"              \
    "|worldwide-organisations|editionable[-_]worldwide[-_]organisations)"

bool is_admin_address(const char *address)
{
    static pattern admin_page = {ADMIN_ROOT};
    return strcasestr(address, "/admin") && pattern_match(&admin_page, slice_of(address), NULL);
}

bool admin_address_edition(const char *address, reference *edition)
{
    static pattern edition_page = {
        ADMIN_ROOT "/++(?:(?:[^?#]*?/)?corporate_information_pages|" EDITION_SEGMENT ")/++(\\d++)"};
    match found;
    return pattern_match(&edition_page, slice_of(address), &found) &&
           reference_parse(REFERENCE_EDITION_ID, found.group[1], edition);
}
