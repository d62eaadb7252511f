#include "publish/api/plan.h"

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
    g_free(plan->remark);
    g_free(plan->reason);
    g_free(plan);
}

void plan_add_remark(page_plan *plan, const char *remark)
{
    g_autofree char *earlier = plan->remark;
    plan->remark = earlier ? g_strconcat(earlier, "; ", remark, NULL) : g_strdup(remark);
}

void plan_note_unconfirmed_publish(page_plan *plan)
{
    if (!plan->may_be_overtaken)
        return;
    plan->may_be_overtaken = false;
    json_object_set_new(plan->after, "doubted", json_true());
    plan_add_remark(plan, "someone else's publish may have taken govmark's copy live, so the "
                          "page will be checked when its next edition arrives");
}

/* ---- Keeping it ---- */

bool plan_save(govmark_store *store, int64_t job, const page_plan *plan, govmark_error **error)
{
    // clang-format off
    g_autoptr(json_t) json = json_pack(
        "{sI so sO* sO* sO* sO* sb sb sO sO si si si ss* sI sI sb sb si ss*}",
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
        "restored_lock", plan->restored_lock,
        "discards", plan->discards,
        "may_be_overtaken", plan->may_be_overtaken,
        "publishes", plan->publishes,
        "remark", plan->remark);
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
        .discards = json_is_true(json_object_get(json, "discards")),
        .may_be_overtaken = json_is_true(json_object_get(json, "may_be_overtaken")),
        .publishes = (int)field_number(json, "publishes"),
        .remark = g_strdup(field_text(json, "remark")),
    };

    /* Version 1 proved nothing, discarded only to withdraw, and did not count its publishes. */
    if (!json_object_get(json, "discards")) {
        (*plan)->is_unproven = true;
        (*plan)->discards = (*plan)->withdrawal && *(*plan)->start.draft.text;
        (*plan)->publishes = 1;
    }
    return true;
}

/* ---- Following it ---- */

write_kind plan_next(const page_plan *plan, int made)
{
    if (plan->discards && made-- == 0)
        return WRITE_DISCARD;
    if (plan->live && made-- == 0)
        return WRITE_PUT_LIVE;
    if (plan->live && made-- == 0)
        return WRITE_GO_LIVE;
    return plan->draft && made == 0 ? WRITE_PUT_DRAFT : WRITE_NONE;
}

bool plan_has_gone_live(const page_plan *plan, int made)
{
    write_kind next = plan_next(plan, made);
    return plan->live && made != OFF_PLAN && (next == WRITE_PUT_DRAFT || next == WRITE_NONE);
}

json_int_t plan_lock_of_copy(const page_plan *plan)
{
    return plan->stray_lock ? plan->stray_lock : plan->start.lock + plan->discards + 1;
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
