#include "publish/api/holds.h"

bool draft_is_as_left(const local_page *local, const remote_page *remote)
{
    const json_t *last = local->draft.last;
    return remote->draft && digest_equal(remote->at.draft, digest_field(last, "content")) &&
           remote->at.lock == field_number(last, "lock");
}

bool draft_is_stray(const local_page *local, const remote_page *remote)
{
    return !draft_is_as_left(local, remote) &&
           (remote_page_is_republishing(remote, digest_field(local->receipt, "stray")) ||
            remote_page_is_republishing(remote, digest_field(local->live.last, "content")));
}

/*
 * The application that owns a page sends its own editions, so the API may rightly have moved on
 * whenever the store's record has. Only under an unchanged record is a difference someone else's.
 */
static bool was_rewritten(const local_edition *edition, digest there)
{
    return local_edition_is_unchanged(edition) &&
           !digest_equal(there, digest_field(edition->last, "content")) &&
           !digest_equal(there, body_content(edition->body));
}

const char *hold_on_live(const local_page *local, const remote_page *remote)
{
    const local_edition *live = &local->live;
    bool is_withdrawn = remote_page_withdrawal(remote) != NULL;
    if (!live->record)
        return NULL;

    if (!remote->at.version && field_present(live->last, "content"))
        return "The Publishing API has no record of it, though govmark has sent it before. Check "
               "the API's address. If that is right, import the page as unpublished, or create it "
               "again with 'govmark republish --force'.";
    if (remote->at.is_unpublished && !is_withdrawn)
        return "It has been taken down in the Publishing API, but is live here. Import it as "
               "unpublished, or put it back with 'govmark republish --force'.";
    if (is_withdrawn && !live->withdrawal)
        return "It has been withdrawn in the Publishing API, but is published here. Import it as "
               "withdrawn, or end the withdrawal with 'govmark republish --force'.";
    if (!is_withdrawn && local_edition_is_unchanged(live) && field_text(live->last, "withdrawal"))
        return "Its withdrawal has been ended in the Publishing API, but it is withdrawn here. "
               "Import it as published, or withdraw it again with 'govmark republish --force'.";
    if (was_rewritten(live, remote->at.live))
        return "Someone has published different content in the Publishing API. Import their "
               "edition, or overwrite it with 'govmark republish --force'.";
    return NULL;
}

const char *hold_on_draft(const local_page *local, const remote_page *remote)
{
    const local_edition *draft = &local->draft;

    /* A draft that has left the store may give way only to itself or a later edition, now live. */
    bool is_replaced =
        draft->record || field_number(local->live.record, "id") >= field_number(draft->last, "id");
    if ((is_replaced && draft_is_as_left(local, remote)) || draft_is_stray(local, remote))
        return NULL;

    if (remote->draft && !draft->record)
        return "The Publishing API has a draft that the store lacks. Import that draft, run "
               "'govmark queue retry' once it is gone, or discard it with "
               "'govmark republish --force'.";
    if (!local_edition_is_unchanged(draft))
        return NULL;

    /* Even with the same content, its access limit may have changed, which no read would show. */
    if (remote->draft)
        return "Someone has saved the draft in the Publishing API since govmark last sent it. "
               "Import their draft, or overwrite it with 'govmark republish --force'.";
    if (field_present(draft->last, "content"))
        return "Its draft has been published or discarded in the Publishing API, but is still a "
               "draft here. Import its new state, or send the draft again with "
               "'govmark republish --force'.";
    return NULL;
}
