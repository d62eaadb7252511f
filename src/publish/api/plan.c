#include "publish/api/plan.h"

#include "publish/api/holds.h"

/* ---- Making one ---- */

static json_t *body_to_send(const local_edition *edition, const json_t *view)
{
    json_t *body = json_copy(edition->body);
    if (view)
        body_inherit(body, view, json_object_get(edition->last, "fields"));
    return body;
}

/* The API's notice stands, since an editor may have reworded it, unless the store's has changed. */
static json_t *withdrawal_to_send(const local_edition *live, const json_t *theirs, bool overriding)
{
    const char *last = field_text(live->last, "withdrawal");
    bool is_changed = last && !field_is(live->last, "withdrawal", digest_of(live->withdrawal).text);
    const json_t *first = is_changed || overriding ? live->withdrawal : theirs;
    const json_t *second = first == theirs ? live->withdrawal : theirs;

    json_t *notice = json_object();
    static const char *const keys[] = {"explanation", "unpublished_at"};
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        const json_t *source = field_present(first, keys[i]) ? first : second;
        if (field_present(source, keys[i]))
            json_object_set(notice, keys[i], json_object_get(source, keys[i]));
    }
    return notice;
}

static json_t *entry_for(const local_edition *edition, const json_t *body)
{
    json_t *entry = json_copy(edition->entry);
    digest_set_field(entry, "content", body_content(body));
    json_object_set(entry, "access_limited", json_object_get(body, "access_limited"));
    if (edition->withdrawal)
        digest_set_field(entry, "withdrawal", digest_of(edition->withdrawal));
    return entry;
}

static void plan_live(page_plan *plan, const local_page *local, const remote_page *remote)
{
    bool overriding = hold_on_live(local, remote) != NULL;
    plan->live = body_to_send(&local->live, overriding ? NULL : remote->live);
    if (local->live.withdrawal)
        plan->withdrawal =
            withdrawal_to_send(&local->live, remote_page_withdrawal(remote), overriding);
    json_object_set_new(plan->after, "live", entry_for(&local->live, plan->live));
    json_object_del(plan->after, "draft");
}

static void save_draft(page_plan *plan, const local_page *local, const remote_page *remote)
{
    bool is_ours = draft_is_as_left(local, remote);
    json_t *limit =
        json_object_get(is_ours ? local->draft.last : local->draft.body, "access_limited");
    plan->saved_draft = body_from(remote->draft);
    plan->overrides_draft = hold_on_draft(local, remote) != NULL;
    plan->can_restore = is_ours || local->draft.record;
    json_object_set(plan->saved_draft, "access_limited", limit);
}

static json_t *accept_edition(json_t *receipt, const char *name, const local_edition *edition,
                              digest content)
{
    json_t *entry = edition->last ? json_deep_copy(edition->last) : json_object();
    json_object_set(entry, "id", json_object_get(edition->entry, "id"));
    json_object_set(entry, "record", json_object_get(edition->entry, "record"));
    digest_set_field(entry, "content", content);
    json_object_set_new(receipt, name, entry);
    return entry;
}

/*
 * The page as it was found, taken to match the store's records. So whatever interrupts the plan is
 * held as someone else's work, even on a page that govmark has never sent.
 */
static json_t *receipt_as_found(const page_plan *plan, const local_page *local,
                                const remote_page *remote)
{
    json_t *receipt = json_deep_copy(local->receipt);
    if (plan->live) {
        json_t *entry = accept_edition(receipt, "live", &local->live, remote->at.live);
        if (!remote_page_withdrawal(remote) || !local->live.withdrawal)
            json_object_del(entry, "withdrawal");
        else if (!field_text(entry, "withdrawal"))
            digest_set_field(entry, "withdrawal", digest_of(local->live.withdrawal));
    }
    if (plan->draft) {
        json_t *entry =
            accept_edition(receipt, "draft", &local->draft, body_content(plan->saved_draft));
        json_t *limit = json_object_get(plan->saved_draft, "access_limited");
        json_object_set_new(entry, "lock", json_integer(remote->at.lock));
        json_object_del(entry, "access_limited");
        json_object_set(entry, "access_limited", limit);
    }
    return receipt;
}

page_plan *plan_new(const local_page *local, const remote_page *remote, bool send_live)
{
    page_plan *plan = g_new(page_plan, 1);
    *plan = (page_plan){.start = remote->at, .after = json_deep_copy(local->receipt)};
    if (remote->draft && !draft_is_stray(local, remote))
        save_draft(plan, local, remote);
    if (send_live && local->live.record)
        plan_live(plan, local, remote);
    if (local->draft.record) {
        bool inherits = plan->saved_draft && !plan->overrides_draft;
        plan->draft = body_to_send(&local->draft, inherits ? remote->draft : NULL);
        json_object_set_new(plan->after, "draft", entry_for(&local->draft, plan->draft));
    }
    plan->before = receipt_as_found(plan, local, remote);
    return plan;
}

void plan_free(page_plan *plan)
{
    if (!plan)
        return;
    json_decref(plan->live);
    json_decref(plan->draft);
    json_decref(plan->withdrawal);
    json_decref(plan->saved_draft);
    json_decref(plan->before);
    json_decref(plan->after);
    g_free(plan->reason);
    g_free(plan);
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
    return !rival ||
           fail(error, GOVMARK_ERROR_INPUT,
                "sending it would remove edition %jd (%s), which is also at %s; give each "
                "translation its own base_path",
                (intmax_t)field_number(rival, "id"), field_text(rival, "locale"), path);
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

/* ---- Keeping it ---- */

bool plan_save(govmark_store *store, int64_t job, const page_plan *plan, govmark_error **error)
{
    // clang-format off
    g_autoptr(json_t) json = json_pack(
        "{sI so sO* sO* sO* sO* sb sb sO sO si si si ss* sI sI}",
        "generation", plan->generation,
        "start", position_to_json(&plan->start),
        "live", plan->live,
        "draft", plan->draft,
        "withdrawal", plan->withdrawal,
        "saved_draft", plan->saved_draft,
        "can_restore", plan->can_restore,
        "overrides_draft", plan->overrides_draft,
        "before", plan->before,
        "after", plan->after,
        "stuck_at", plan->stuck_at,
        "tries", plan->tries,
        "fate", (int)plan->fate,
        "reason", plan->reason,
        "stray_lock", plan->stray_lock,
        "restored_lock", plan->restored_lock);
    // clang-format on
    return queue_set_plan(store, job, json, error);
}

bool plan_load(govmark_store *store, int64_t job, page_plan **plan, govmark_error **error)
{
    g_autoptr(json_t) json = NULL;
    *plan = NULL;
    if (!queue_get_plan(store, job, &json, error))
        return false;
    if (!json)
        return true;

    *plan = g_new(page_plan, 1);
    **plan = (page_plan){
        .generation = field_number(json, "generation"),
        .start = position_from_json(json_object_get(json, "start")),
        .live = json_incref(json_object_get(json, "live")),
        .draft = json_incref(json_object_get(json, "draft")),
        .withdrawal = json_incref(json_object_get(json, "withdrawal")),
        .saved_draft = json_incref(json_object_get(json, "saved_draft")),
        .can_restore = json_is_true(json_object_get(json, "can_restore")),
        .overrides_draft = json_is_true(json_object_get(json, "overrides_draft")),
        .before = json_incref(json_object_get(json, "before")),
        .after = json_incref(json_object_get(json, "after")),
        .stuck_at = (int)field_number(json, "stuck_at"),
        .tries = (int)field_number(json, "tries"),
        .fate = (plan_fate)field_number(json, "fate"),
        .reason = g_strdup(field_text(json, "reason")),
        .stray_lock = field_number(json, "stray_lock"),
        .restored_lock = field_number(json, "restored_lock"),
    };
    return true;
}

/* ---- Following it ---- */

write_kind plan_next(const page_plan *plan, int made)
{
    /* A draft's change note outlasts a PUT. Publishing deletes it, but withdrawing shows it. */
    if (plan->withdrawal && *plan->start.draft.text && made-- == 0)
        return WRITE_DISCARD;
    if (plan->live && made-- == 0)
        return WRITE_PUT_LIVE;
    if (plan->live && made-- == 0)
        return WRITE_GO_LIVE;
    return plan->draft && made == 0 ? WRITE_PUT_DRAFT : WRITE_NONE;
}

json_t *plan_entry(const page_plan *plan, write_kind put)
{
    return json_object_get(plan->after, put == WRITE_PUT_LIVE ? "live" : "draft");
}

position plan_position(const page_plan *plan, int made)
{
    position at = plan->start;
    for (int i = 0; i < made; i++) {
        write_kind write = plan_next(plan, i);
        if (write == WRITE_GO_LIVE) {
            at = (position){at.lock, at.version + 1, plan->withdrawal != NULL, .live = at.draft};
        } else {
            at.lock++;
            at.draft = write == WRITE_DISCARD ? digest_of(NULL)
                                              : digest_field(plan_entry(plan, write), "content");
        }
    }
    return at;
}

int plan_locate(const page_plan *plan, const remote_page *remote)
{
    const position *at = &remote->at;
    for (int made = 0; made == 0 || plan_next(plan, made - 1) != WRITE_NONE; made++) {
        position expected = plan_position(plan, made);

        /* A document that has only had discarded drafts has a lock that no read shows. */
        if (plan->start.lock == 0 || at->lock == 0)
            expected.lock = at->lock;

        /* An editor's new draft starts as a copy of the page, but it is not the live body. */
        bool has_draft = plan_next(plan, made) == WRITE_GO_LIVE
                             ? remote_page_is_republishing(remote, expected.draft)
                             : digest_equal(expected.draft, at->draft);
        if (has_draft && position_same_numbers(&expected, at) &&
            digest_equal(expected.live, at->live))
            return made;
    }
    return OFF_PLAN;
}

/* Once the live edition is out, only the draft is left to send, and no state makes that wrong. */
bool plan_state_holds(const page_plan *plan, int made, const position *at)
{
    write_kind next = plan_next(plan, made);
    return next == WRITE_NONE || next == WRITE_PUT_DRAFT ||
           (at->is_unpublished == plan->start.is_unpublished &&
            digest_equal(at->notice, plan->start.notice));
}
