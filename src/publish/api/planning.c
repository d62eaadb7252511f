#include "publish/api/planning.h"

#include "publish/api/places.h"

void page_facts_clear(page_facts *self)
{
    local_page_clear(&self->local);
    verdict_clear(&self->verdict);
    json_decref(self->limit);
    *self = (page_facts){0};
}

/* ---- Bodies ---- */

/* The record, and whatever it is silent about from the API's `view`, which may be NULL. */
static json_t *whole_body(const local_edition *edition, const json_t *view)
{
    json_t *body = json_copy(edition->body);
    if (!view)
        return body;
    body_inherit(body, view, json_object_get(edition->last, "fields"));
    bool keeps_routes = !was_sent_whole(edition) && !json_object_get(edition->record, "routes") &&
                        field_is(view, "base_path", field_text(body, "base_path"));
    if (keeps_routes && json_array_size(json_object_get(view, "routes")) > 0)
        json_object_set(body, "routes", json_object_get(view, "routes"));
    return body;
}

/* A list of contents that was made from other text would lead to headings that are not there. */
static json_t *owners_body(const local_edition *edition, const edition_verdict *verdict)
{
    json_t *body = places_fill(edition, verdict->base);
    json_t *details = json_object_get(body, "details");
    json_t *headers = json_object_get(json_object_get(edition->body, "details"), "headers");
    if (!verdict->is_proven && headers && json_object_get(details, "headers"))
        json_object_set(details, "headers", headers);
    return body;
}

/*
 * Whether the page is someone else's from now on. It is govmark's if sending the whole record would
 * come to the same, and govmark sent it before or it is govmark's rendering to the letter.
 */
static bool is_theirs(const local_edition *edition, const edition_verdict *verdict,
                      const json_t *body)
{
    if (edition->last && !was_sent_whole(edition))
        return true;
    if (!verdict->base)
        return !edition->last && verdict->is_in_api;
    g_autoptr(json_t) whole = json_copy(edition->body);
    body_inherit(whole, verdict->base, NULL);
    if (!body_agrees(whole, body))
        return true;
    return !edition->last && !digest_equal(body_content(body), body_content(verdict->base));
}

static json_t *entry_for(const local_edition *edition, const edition_verdict *verdict,
                         const json_t *body)
{
    json_t *entry = json_copy(edition->entry);
    digest_set_field(entry, "content", body_content(body));
    json_object_set(entry, "access_limited", json_object_get(body, "access_limited"));
    if (is_theirs(edition, verdict, body))
        json_object_set_new(entry, "theirs", json_true());
    return entry;
}

/* ---- The live edition ---- */

static bool has_govspeak_notice(const local_edition *live)
{
    const rendered_field *field;
    for (guint i = 0; (field = place_at(live, i)); i++)
        if (place_is_notice(field))
            return true;
    return false;
}

static void take_first(json_t *notice, const char *key, const json_t *first, const json_t *second)
{
    const json_t *source = field_present(first, key) ? first : second;
    if (field_present(source, key))
        json_object_set(notice, key, json_object_get(source, key));
}

/*
 * The API's notice stands, since an editor may have reworded it. It gives way to govspeak, which
 * has been proven, and on a page of govmark's own to a record whose notice has changed.
 */
static json_t *withdrawal_to_send(const page_facts *facts)
{
    const local_edition *live = &facts->local.live;
    const edition_verdict *verdict = &facts->verdict.live;
    const json_t *ours = live->withdrawal;
    const json_t *theirs = remote_page_withdrawal(facts->remote);
    bool is_changed = field_text(live->last, "withdrawal") &&
                      !digest_equal(digest_field(live->last, "withdrawal"), digest_of(ours));
    bool is_all_ours = was_sent_whole(live) && (is_changed || verdict->hold);
    bool has_our_words = is_all_ours || has_govspeak_notice(live);

    json_t *notice = json_object();
    take_first(notice, "explanation", has_our_words ? ours : theirs, has_our_words ? theirs : ours);
    take_first(notice, "unpublished_at", is_all_ours ? ours : theirs, is_all_ours ? theirs : ours);
    return notice;
}

static void plan_live(page_plan *plan, const page_facts *facts)
{
    const local_edition *live = &facts->local.live;
    const edition_verdict *verdict = &facts->verdict.live;
    bool starts_afresh = verdict->hold && was_sent_whole(live);
    plan->live = verdict->base ? owners_body(live, verdict)
                               : whole_body(live, starts_afresh ? NULL : facts->remote->live);
    body_make_republication(plan->live);

    json_t *entry = entry_for(live, verdict, plan->live);
    json_object_set_new(plan->after, "live", entry);
    json_object_del(plan->after, "draft");
    if (live->withdrawal) {
        plan->withdrawal = withdrawal_to_send(facts);
        digest_set_field(entry, "withdrawal", digest_of(live->withdrawal));
        digest_set_field(entry, "notice",
                         digest_of(json_object_get(plan->withdrawal, "explanation")));
    }

    /* A draft's change note outlasts this PUT, so its limit must too. Publishing clears both. */
    if (facts->remote->draft && !plan->discards)
        json_object_set(plan->live, "access_limited", facts->limit);
}

/* ---- The draft ---- */

static void save_draft(page_plan *plan, const page_facts *facts)
{
    const edition_verdict *verdict = &facts->verdict.draft;
    plan->saved_draft = body_from_view(facts->remote->draft);
    plan->overrides_draft = verdict->hold != HOLD_NONE;
    plan->can_restore = facts->knows_limit;
    plan->may_be_overtaken = !verdict->is_as_left || !was_sent_whole(&facts->local.draft);
    json_object_set(plan->saved_draft, "access_limited", facts->limit);
}

/* Only a draft's own publisher takes its limit away. */
static json_t *limit_to_send(const page_facts *facts)
{
    const local_edition *draft = &facts->local.draft;
    const edition_verdict *verdict = &facts->verdict.draft;
    json_t *recorded = json_object_get(draft->body, "access_limited");
    json_t *known = facts->limit ? facts->limit : json_object_get(draft->last, "access_limited");
    if (verdict->base)
        return facts->limit ? facts->limit : recorded;
    bool is_untouched = verdict->is_as_left || !facts->remote->draft || facts->verdict.has_stray;
    return recorded || (was_sent_whole(draft) && is_untouched) ? recorded : known;
}

static void plan_draft(page_plan *plan, const page_facts *facts)
{
    const local_edition *draft = &facts->local.draft;
    const edition_verdict *verdict = &facts->verdict.draft;
    bool inherits = plan->saved_draft && !plan->overrides_draft;
    plan->draft = verdict->base ? owners_body(draft, verdict)
                                : whole_body(draft, inherits ? facts->remote->draft : NULL);
    json_object_set(plan->draft, "access_limited", limit_to_send(facts));
    json_object_set_new(plan->after, "draft", entry_for(draft, verdict, plan->draft));
}

/* ---- Receipts ---- */

static json_t *accept_edition(const page_plan *plan, json_t *receipt, const char *name,
                              digest content)
{
    const json_t *planned = json_object_get(plan->after, name);
    if (!json_object_get(receipt, name))
        json_object_set_new(receipt, name, json_object());
    json_t *entry = json_object_get(receipt, name);
    json_object_set(entry, "id", json_object_get(planned, "id"));
    json_object_set(entry, "record", json_object_get(planned, "record"));
    json_object_set(entry, "theirs", json_object_get(planned, "theirs"));
    digest_set_field(entry, "content", content);
    return entry;
}

/* The page as it was found and judged, so that a plan that is given up leaves it no worse off. */
static json_t *receipt_as_found(const page_plan *plan, const page_facts *facts)
{
    const local_page *local = &facts->local;
    const remote_page *remote = facts->remote;
    json_t *receipt = json_deep_copy(local->receipt);
    if (plan->live && !facts->verdict.is_repair) {
        json_t *entry = accept_edition(plan, receipt, "live", remote->at.live);
        if (!remote_page_withdrawal(remote) || !local->live.withdrawal)
            json_object_del(entry, "withdrawal");
        else if (!field_text(entry, "withdrawal"))
            digest_set_field(entry, "withdrawal", digest_of(local->live.withdrawal));
    }
    if (plan->draft) {
        json_t *entry = accept_edition(plan, receipt, "draft", body_content(plan->saved_draft));
        json_object_set_new(entry, "lock", json_integer(remote->at.lock));
        if (plan->saved_draft)
            json_object_del(entry, "access_limited");
        json_object_set(entry, "access_limited", facts->limit);
    }
    return receipt;
}

/* A doubt lasts until the page is repaired, or its owner is seen to have published it. */
static json_t *receipt_to_build_on(const page_facts *facts)
{
    json_t *receipt = json_deep_copy(facts->local.receipt);
    json_object_del(receipt, "gave_way");
    json_object_del(receipt, "taken");
    if (facts->verdict.is_repair || !facts->verdict.live.is_as_left)
        json_object_del(receipt, "doubted");
    return receipt;
}

page_plan *plan_new(const page_facts *facts)
{
    const local_page *local = &facts->local;
    bool sends_live = facts->send_live && local->live.record;
    page_plan *plan = g_new(page_plan, 1);
    *plan = (page_plan){.start = facts->remote->at, .after = receipt_to_build_on(facts)};

    /* A draft's change note outlasts a PUT. Publishing deletes it, but withdrawing shows it. */
    plan->discards =
        facts->remote->draft && sends_live && (local->live.withdrawal || !facts->knows_limit);
    if (facts->remote->draft && !facts->verdict.has_stray)
        save_draft(plan, facts);
    if (sends_live)
        plan_live(plan, facts);
    if (local->draft.record)
        plan_draft(plan, facts);
    plan->before = receipt_as_found(plan, facts);

    plan->remark = local_editions_left_out(sends_live ? &local->live : NULL, &local->draft);
    if (facts->verdict.is_repair)
        plan_add_remark(plan, "repaired: its owner's publish had taken govmark's copy of the old "
                              "page live. This went out as a republish, so it sent no email");
    return plan;
}

/* ---- Checking it ---- */

/* Without a word, the API deletes a translation's draft at a PUT's path, and displaces its page. */
static bool check_path(govmark_store *store, const queued_job *job, const json_t *body,
                       bool displaces_live, govmark_error **error)
{
    const char *path = field_text(body, "base_path");
    g_autoptr(json_t) rival = NULL;
    if (path && !store_find_translation_at(store, job, path, displaces_live, &rival, error))
        return false;
    if (!rival)
        return true;
    g_autofree char *name = edition_name(rival);
    return fail(error, GOVMARK_ERROR_INPUT,
                "sending it would remove %s (%s), which is also at %s; give each translation its "
                "own base_path",
                name, field_text(rival, "locale"), path);
}

bool plan_check(govmark_store *store, const queued_job *job, const page_plan *plan,
                const remote_page *remote, govmark_error **error)
{
    if (plan->withdrawal && !field_text(plan->withdrawal, "explanation"))
        return fail(error, GOVMARK_ERROR_INPUT,
                    "it is withdrawn, but its record has no withdrawal.explanation");
    bool is_in_place = field_is(remote->live, "base_path", field_text(plan->live, "base_path"));
    return check_path(store, job, plan->live, !is_in_place, error) &&
           check_path(store, job, plan->draft, false, error);
}
