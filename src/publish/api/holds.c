#include "publish/api/holds.h"

#include <glib.h>

static const struct {
    const char *summary;
    const char *remedy;
    const char *forcing; /* what forcing does, or NULL if it is no way out */
} HOLDS[] = {
    [HOLD_GIVING_WAY] = {"Someone else is republishing it",
                         "It goes out once they have finished, so there is nothing to do",
                         "If their draft has been abandoned, replace it"},
    [HOLD_UNKNOWN_PAGE] = {"The Publishing API has no record of it, though govmark has sent it",
                           "Check the API's address. If that is right, import it as unpublished",
                           "Or create it again"},
    [HOLD_TAKEN_DOWN] = {"It has been taken down in the Publishing API, but is live here",
                         "Import it as unpublished", "Or put it back on the site"},
    [HOLD_WITHDRAWN] = {"It has been withdrawn in the Publishing API, but is published here",
                        "Import it as withdrawn", "Or end the withdrawal"},
    [HOLD_REINSTATED] = {"It is published in the Publishing API, but is withdrawn here",
                         "Import it as published", "Or withdraw it"},
    [HOLD_LIVE_DIFFERS] = {"The live page reads differently in the Publishing API",
                           "Import its latest edition", "Or overwrite it with the store's"},
    [HOLD_OVERTAKEN] = {"Someone else's publish took govmark's copy of the old page live, in "
                        "place of their own edition",
                        "Import the edition that they published, and govmark will send it",
                        "If they meant to publish nothing, keep the page as it is"},
    [HOLD_UNKNOWN_DRAFT] = {"The Publishing API has a draft that the store lacks",
                            "Import that draft, or wait for it to be published or discarded",
                            "Or discard it"},
    [HOLD_DRAFT_DIFFERS] = {"The draft reads differently in the Publishing API",
                            "Import the latest draft", "Or overwrite it with the store's"},
    [HOLD_DRAFT_GONE] = {"Its draft has been published or discarded in the Publishing API, but "
                         "is still a draft here",
                         "Import its present state", "Or send the draft again"},
    [HOLD_UNKNOWN_LIMIT] = {"Neither the store nor the Publishing API's events say who may see "
                            "its draft",
                            "Import the draft with its access_limited, which is {} for no limit"},
    [HOLD_PATH_IN_USE] = {"Another page has a draft at the same path, which sending this one "
                          "could discard",
                          "Wait for that draft to be published or discarded", "Or send it anyway"},
};

const char *hold_summary(hold_kind kind)
{
    return HOLDS[kind].summary;
}

char *hold_reason(hold_kind kind, const char *detail, const char *page)
{
    GString *reason = g_string_new(HOLDS[kind].summary);
    if (detail)
        g_string_append_printf(reason, ": %s", detail);
    g_string_append_printf(reason, ". %s.", HOLDS[kind].remedy);
    if (HOLDS[kind].forcing)
        g_string_append_printf(reason, " %s: 'govmark queue force %s'.", HOLDS[kind].forcing, page);
    return g_string_free(reason, FALSE);
}
