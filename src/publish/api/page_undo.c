/*
 * Clearing up after a plan that cannot go on: take govmark's own draft away, and put back the one
 * that it displaced. Each write is followed by a read, so this too survives a crash at any point.
 */
#include "publish/api/page_task.h"

static bool is_saved_draft(const page_plan *plan, const remote_page *remote)
{
    return plan->saved_draft && digest_equal(remote->at.draft, plan->start.draft) &&
           field_is(remote->draft, "update_type", field_text(plan->saved_draft, "update_type"));
}

/* Whether the API's draft is one that the plan left there, and that nobody wants. */
static bool has_leftover(const page_plan *plan, const remote_page *remote)
{
    if (remote->draft && remote->at.lock == plan->stray_lock)
        return true;
    digest live_body = digest_field(plan_entry(plan, WRITE_PUT_LIVE), "content");
    if (!plan->live || is_saved_draft(plan, remote) ||
        !remote_page_is_republishing(remote, live_body))
        return false;

    /* An owner that renders as govmark does sends the very same body when it republishes. */
    return remote->at.lock == plan_lock_of_copy(plan) || plan->start.lock == 0 ||
           digest_equal(digest_field(plan->before, "stray"), live_body);
}

/* Off the plan, an editor has replaced, published or discarded the draft, and that stands. */
static bool owes_draft(const page_plan *plan, const remote_page *remote)
{
    int made = plan_locate(plan, remote);
    return plan->can_restore && made > 0 && plan_next(plan, made) != WRITE_NONE &&
           !is_saved_draft(plan, remote);
}

/* These two bring the plan's `before` receipt up to date with what it did do. */
static bool account_for_draft(task *self, govmark_error **error)
{
    const page_state *state = self->state;
    const page_plan *plan = state->plan;
    const remote_page *remote = &state->remote;
    json_t *entry = json_object_get(plan->before, "draft");
    g_autoptr(json_t) lock = json_integer(remote->at.lock);

    if (is_saved_draft(plan, remote)) {
        if (remote->at.lock == plan->restored_lock)
            json_object_set(entry, "lock", lock);
        return true;
    }

    int made = plan_locate(plan, remote);
    if (plan->draft && made > 0 && plan_next(plan, made) == WRITE_NONE) {
        /* A write that had been given up on arrived after all. */
        json_object_set(plan_entry(plan, WRITE_PUT_DRAFT), "lock", lock);
        json_object_set(plan->before, "draft", plan_entry(plan, WRITE_PUT_DRAFT));
    } else if (plan->restored_lock && !plan->can_restore) {
        /* The API refused to have the draft back, which must not look like an editor's discard. */
        digest_set_field(entry, "content", digest_of(NULL));
        json_object_del(entry, "rendering");
    }
    return queue_keep_draft(self->store, self->job.id, error);
}

/*
 * Whether someone else published govmark's copy, in place of their draft or over a newer edition.
 * Had they PUT the same body themselves, the lock would have moved.
 */
static bool was_overtaken(const page_plan *plan, const remote_page *remote)
{
    bool was_in_the_way =
        plan->stray_lock ? remote->at.version > plan->start.version + 1 : plan->saved_draft != NULL;
    bool is_the_copy = remote->at.lock == plan_lock_of_copy(plan) + (remote->draft != NULL);
    return plan->publishes == 0 && was_in_the_way && is_the_copy;
}

static bool account_for_live(task *self, govmark_error **error)
{
    const page_state *state = self->state;
    page_plan *plan = state->plan;
    const remote_page *remote = &state->remote;
    json_t *live = plan_entry(plan, WRITE_PUT_LIVE);
    if (!plan->live || remote->at.version == plan->start.version ||
        !digest_equal(remote->at.live, digest_field(live, "content")))
        return true;

    json_object_set(plan->before, "live", live);
    json_object_del(plan->before, "taken");
    bool is_taken = was_overtaken(plan, remote);
    if (is_taken)
        json_object_set_new(plan->before, "taken", json_true());
    plan_note_unconfirmed_publish(plan);
    if (is_taken || json_object_get(plan->after, "doubted"))
        json_object_set_new(plan->before, "doubted", json_true());
    return plan->publishes == 0 ||
           queue_note_live_sent(self->store, &self->job, plan->remark, error);
}

static bool conclude(task *self, govmark_error **error)
{
    const page_plan *plan = ((page_state *)self->state)->plan;
    plan_fate fate = plan->fate;
    g_autofree char *reason = g_strdup(plan->reason);
    self->job.generation = plan->generation;
    if (!account_for_draft(self, error) || !account_for_live(self, error) ||
        !page_close_plan(self, plan->before, error))
        return false;
    if (fate == THEN_START_AGAIN)
        return page_begin(self, error);
    return fate == THEN_FAIL ? task_fail(self, reason) : task_put_off(self, reason);
}

bool page_undo(task *self, govmark_error **error)
{
    page_state *state = self->state;
    page_plan *plan = state->plan;

    /* A conflict is worth another look. Any other refusal would only be repeated. */
    long refused = state->refused == 409 ? 0 : state->refused;
    bool restore_refused = refused && state->was_restoring;
    state->refused = 0;
    plan->can_restore = plan->can_restore && !restore_refused;
    if (restore_refused && !plan_save(self->store, self->job.id, plan, error))
        return false;

    state->was_restoring = owes_draft(plan, &state->remote) && !refused;
    if (state->was_restoring) {
        plan->restored_lock = plan_position(plan, plan_locate(plan, &state->remote)).lock + 1;
        return plan_save(self->store, self->job.id, plan, error) &&
               page_put(self, plan->saved_draft);
    }
    if (has_leftover(plan, &state->remote) && (!refused || restore_refused))
        return page_discard(self);
    return conclude(self, error);
}

/* With no draft in the API the PUT was not checked, and its owner may have published meanwhile. */
bool page_take_undo(task *self, const json_t *reply, govmark_error **error)
{
    page_state *state = self->state;
    page_plan *plan = state->plan;
    json_int_t lock = position_in(reply).lock;
    if (!state->was_restoring || state->remote.at.lock == 0 || lock == plan->restored_lock)
        return page_read_live(self);
    plan->stray_lock = lock;
    return plan_save(self->store, self->job.id, plan, error) && page_read_live(self);
}

bool page_abandon(task *self, plan_fate fate, const char *reason, govmark_error **error)
{
    page_state *state = self->state;
    state->plan->fate = fate;
    state->plan->reason = g_strdup(reason);
    state->refused = 0;
    return plan_save(self->store, self->job.id, state->plan, error) && page_undo(self, error);
}
