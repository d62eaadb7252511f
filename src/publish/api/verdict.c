#include "publish/api/verdict.h"

#include "publish/api/places.h"
#include "publish/api/proof.h"

typedef struct {
    govmark_store *store;
    const local_page *local;
    const remote_page *remote;
    page_verdict *verdict;
} hearing;

bool was_sent_whole(const local_edition *edition)
{
    return edition->last && !json_is_true(json_object_get(edition->last, "theirs"));
}

static bool receipt_says(const local_page *local, const char *key)
{
    return json_is_true(json_object_get(local->receipt, key));
}

/* Whether the record is a later edition than a receipt's entry is for, as far as can be told. */
static bool is_later_than_sent(const local_edition *edition)
{
    json_int_t number = field_number(edition->record, "id");
    return number ? number > field_number(edition->last, "id")
                  : edition->record && !local_edition_is_unchanged(edition);
}

/* ---- What the two editions share ---- */

/*
 * New govspeak can go into a page that is as govmark left it. But on an owner's page, not if its
 * fields have moved, nor from an earlier edition that a late hook has brought back.
 */
static bool needs_proof(const local_edition *edition, const edition_verdict *verdict,
                        const json_t *view)
{
    if (!verdict->is_as_left)
        return true;
    if (was_sent_whole(edition) || local_edition_is_unchanged(edition))
        return false;
    bool is_earlier = field_number(edition->record, "id") < field_number(edition->last, "id");
    return is_earlier || !places_fit(edition, view);
}

static bool prove(const hearing *self, const local_edition *edition, const json_t *view,
                  proof_scope scope, edition_verdict *verdict, govmark_error **error)
{
    if (!proof_check(self->store, edition, view, scope, &verdict->difference, error))
        return false;
    verdict->is_in_api = true;
    bool reads_as_left = verdict->is_as_left && local_edition_is_unchanged(edition);
    verdict->is_proven = reads_as_left || (scope & PROVE_BODY && !verdict->difference);
    return true;
}

/* Forcing a page of govmark's own puts all of it back. Anyone else's keeps all but its govspeak. */
static const json_t *choose_base(const local_edition *edition, const edition_verdict *verdict,
                                 const json_t *view)
{
    if (was_sent_whole(edition) && (verdict->is_as_left || verdict->hold))
        return NULL;
    return verdict->is_proven || places_fit(edition, view) ? view : NULL;
}

/* ---- The live edition ---- */

hold_kind state_disagreement(const local_edition *live, const remote_page *remote)
{
    bool is_withdrawn = remote_page_withdrawal(remote) != NULL;
    if (remote->at.is_unpublished && !is_withdrawn)
        return HOLD_TAKEN_DOWN;
    if (is_withdrawn && !live->withdrawal)
        return HOLD_WITHDRAWN;
    return remote->live && !is_withdrawn && live->withdrawal ? HOLD_REINSTATED : HOLD_NONE;
}

/* Withdrawing a page is its publisher's to do. An owner has done it before govmark hears. */
static bool is_ours_to_withdraw(const hearing *self)
{
    const local_edition *live = &self->local->live;
    return self->verdict->live.is_as_left && was_sent_whole(live) &&
           !field_text(live->last, "withdrawal");
}

/* The store still has the editions that it had when someone published the wrong one. */
static bool awaits_repair(const hearing *self)
{
    const local_page *local = self->local;
    bool is_same_draft =
        local->draft.record ? local_edition_is_unchanged(&local->draft) : !local->draft.last;
    return receipt_says(local, "taken") && self->verdict->live.is_as_left &&
           local_edition_is_unchanged(&local->live) && is_same_draft;
}

/* With no numbers to go by, an edition has been published if it is no longer the draft. */
static bool needs_repair(const hearing *self)
{
    const local_page *local = self->local;
    bool has_left_draft =
        field_number(local->live.record, "id") || !local_edition_is_unchanged(&local->draft);
    return receipt_says(local, "doubted") && self->verdict->live.is_as_left &&
           is_later_than_sent(&local->live) && has_left_draft;
}

static hold_kind hold_on_state(const hearing *self)
{
    const local_edition *live = &self->local->live;
    if (!self->remote->at.version && field_present(live->last, "content"))
        return HOLD_UNKNOWN_PAGE;
    if (awaits_repair(self))
        return HOLD_OVERTAKEN;
    hold_kind hold = state_disagreement(live, self->remote);
    return hold == HOLD_REINSTATED && is_ours_to_withdraw(self) ? HOLD_NONE : hold;
}

static proof_scope live_scope(const hearing *self)
{
    const local_edition *live = &self->local->live;
    const json_t *notice = json_object_get(remote_page_withdrawal(self->remote), "explanation");
    bool has_their_notice =
        notice && !digest_equal(digest_of(notice), digest_field(live->last, "notice"));
    bool has_their_body = needs_proof(live, &self->verdict->live, self->remote->live);
    return (has_their_body && !self->verdict->is_repair ? PROVE_BODY : 0) |
           (has_their_notice ? PROVE_NOTICE : 0);
}

static bool judge_live(const hearing *self, govmark_error **error)
{
    const local_edition *live = &self->local->live;
    const json_t *view = self->remote->live;
    edition_verdict *verdict = &self->verdict->live;
    verdict->is_as_left =
        view && digest_equal(self->remote->at.live, digest_field(live->last, "content"));
    verdict->hold = hold_on_state(self);
    self->verdict->is_repair = needs_repair(self);
    if (!view)
        return true;

    if (!prove(self, live, view, live_scope(self), verdict, error))
        return false;
    if (verdict->hold)
        g_clear_pointer(&verdict->difference, g_free);
    else if (verdict->difference)
        verdict->hold = HOLD_LIVE_DIFFERS;
    verdict->base = self->verdict->is_repair ? NULL : choose_base(live, verdict, view);
    return true;
}

/* ---- The draft ---- */

/* On an owner's page, a draft that only the store has is one that the API has finished with. */
static bool may_create_draft(const hearing *self)
{
    const local_edition *draft = &self->local->draft;
    if (!draft->last)
        return !self->remote->at.version || was_sent_whole(&self->local->live);
    bool was_lost_by_govmark = !field_present(draft->last, "content");
    return was_lost_by_govmark || (was_sent_whole(draft) && !local_edition_is_unchanged(draft));
}

/* A draft that has left the store may give way only to itself or a later edition, now live. */
static bool is_draft_superseded(const hearing *self)
{
    const local_page *local = self->local;
    json_int_t number = field_number(local->draft.last, "id");
    bool has_successor = number ? field_number(local->live.record, "id") >= number
                                : is_later_than_sent(&local->live);
    return self->verdict->draft.is_as_left && has_successor;
}

static bool judge_draft(const hearing *self, govmark_error **error)
{
    const local_edition *draft = &self->local->draft;
    const json_t *view = self->remote->draft;
    edition_verdict *verdict = &self->verdict->draft;
    if (!view) {
        verdict->hold = draft->record && !may_create_draft(self) ? HOLD_DRAFT_GONE : HOLD_NONE;
        return true;
    }

    /* Whatever stands in its place when their publish comes would go live. */
    if (!verdict->is_as_left && field_is(view, "update_type", "republish")) {
        verdict->hold = HOLD_GIVING_WAY;
        return true;
    }
    if (!draft->record) {
        verdict->hold = is_draft_superseded(self) ? HOLD_NONE : HOLD_UNKNOWN_DRAFT;
        return true;
    }
    if (!prove(self, draft, view, needs_proof(draft, verdict, view) ? PROVE_BODY : 0, verdict,
               error))
        return false;
    verdict->hold = verdict->difference ? HOLD_DRAFT_DIFFERS : HOLD_NONE;
    verdict->base = choose_base(draft, verdict, view);
    return true;
}

/* If the owner's publish never took effect, its draft is the edition as it meant it to go out. */
static bool prefer_their_draft(const hearing *self, govmark_error **error)
{
    const local_page *local = self->local;
    json_int_t number = field_number(local->live.record, "id");
    bool is_that_edition = self->verdict->draft.is_as_left && !was_sent_whole(&local->draft) &&
                           field_number(local->draft.last, "id") == number &&
                           (number || !local->draft.record);
    if (!self->verdict->is_repair || !is_that_edition)
        return true;

    g_autofree char *difference = NULL;
    if (!proof_check(self->store, &local->live, self->remote->draft, PROVE_BODY, &difference,
                     error))
        return false;
    self->verdict->live.is_proven = !difference;
    self->verdict->live.base = difference ? NULL : self->remote->draft;
    return true;
}

/* ---- The page ---- */

bool verdict_reach(page_verdict *self, govmark_store *store, const local_page *local,
                   const remote_page *remote, govmark_error **error)
{
    const hearing facts = {store, local, remote, self};
    const json_t *last = local->draft.last;
    *self = (page_verdict){0};

    /* Saving the same draft again may have changed its access limit, which no view shows. */
    self->draft.is_as_left = remote->draft && remote->at.lock == field_number(last, "lock") &&
                             digest_equal(remote->at.draft, digest_field(last, "content"));
    self->has_stray = !self->draft.is_as_left &&
                      remote_page_is_republishing(remote, digest_field(local->receipt, "stray"));

    if (local->live.record && !judge_live(&facts, error))
        return false;
    return self->has_stray || (judge_draft(&facts, error) && prefer_their_draft(&facts, error));
}

void verdict_clear(page_verdict *self)
{
    g_free(self->live.difference);
    g_free(self->draft.difference);
    *self = (page_verdict){0};
}
