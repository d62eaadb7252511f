/*
 * Read the page's position, judge it, save a plan, and make the plan's writes in order. No write is
 * ever repeated on trust: after a crash, a fault or a refusal, the position is read again, and the
 * plan goes on from there. A position that is not on the plan means that someone else has written.
 */
#include "publish/api/page_task.h"

/* How often a write may come to nothing before the draft that it displaced is put back. */
enum { MAX_TRIES = 5 };

static void page_state_free(void *pointer)
{
    page_state *state = pointer;
    json_decref(state->live_view);
    json_decref(state->put_view);
    remote_page_clear(&state->remote);
    page_facts_clear(&state->facts);
    json_decref(state->rivals);
    plan_free(state->plan);
    g_free(state->complaint);
    g_free(state);
}

/* ---- Making the writes ---- */

bool page_close_plan(task *self, const json_t *receipt, govmark_error **error)
{
    page_state *state = self->state;
    bool closed = store_set_receipt(self->store, &self->job, API_TARGET, receipt, error) &&
                  queue_set_plan(self->store, self->job.id, NULL, error);
    g_clear_pointer(&state->plan, plan_free);
    return closed;
}

static bool finish(task *self, govmark_error **error)
{
    page_state *state = self->state;
    const page_plan *plan = state->plan;
    if (plan->draft)
        json_object_set_new(plan_entry(plan, WRITE_PUT_DRAFT), "lock",
                            json_integer(state->remote.at.lock));

    self->job.generation = plan->generation;
    task_done(self, plan->live ? "republished" : "drafted", plan->remark);
    if (plan->overrides_draft && !queue_keep_draft(self->store, self->job.id, error))
        return false;
    return page_close_plan(self, plan->after, error);
}

/* Where a draft was displaced, it matters who publishes, so a crash must not lose the count. */
static bool go_live(task *self, govmark_error **error)
{
    page_plan *plan = ((page_state *)self->state)->plan;
    plan->publishes++;
    if (plan->saved_draft && !plan_save(self->store, self->job.id, plan, error))
        return false;
    return page_go_live(self, plan->withdrawal);
}

bool page_write_next(task *self, govmark_error **error)
{
    page_state *state = self->state;
    const page_plan *plan = state->plan;
    state->refused = 0;
    state->has_faulted = false;
    switch (plan_next(plan, state->made)) {
    case WRITE_DISCARD:
        return page_discard(self);
    case WRITE_PUT_LIVE:
        return page_put(self, plan->live);
    case WRITE_GO_LIVE:
        return go_live(self, error);
    case WRITE_PUT_DRAFT:
        return page_put(self, plan->draft);
    default:
        return finish(self, error);
    }
}

/*
 * The API checks a PUT's previous_version only while a draft exists. So if an editor has published,
 * discarded or withdrawn since the read, the PUT succeeds, and only its reply shows the difference.
 */
static bool on_put(task *self, write_kind write, json_t *view, govmark_error **error)
{
    page_state *state = self->state;
    page_plan *plan = state->plan;
    position *at = &state->remote.at;
    position shown = position_in(view);
    position expected = plan_position(plan, state->made + 1);
    expected.lock = at->lock ? at->lock + 1 : MAX(shown.lock, 1);

    if (!position_same_numbers(&shown, &expected)) {
        plan->stray_lock = shown.lock;
        return plan_save(self->store, self->job.id, plan, error) && page_read_live(self);
    }

    /* Later reads are compared with the content as the API keeps it. */
    digest kept = body_content(view);
    digest_set_field(plan_entry(plan, write), "content", kept);
    if (!digest_equal(kept, expected.draft) && !plan_save(self->store, self->job.id, plan, error))
        return false;
    at->lock = shown.lock;
    state->made++;

    /* The reply says "unpublished" both of a withdrawal and of a page that was just removed. */
    if (write == WRITE_PUT_LIVE && (shown.is_unpublished || expected.is_unpublished)) {
        json_decref(state->put_view);
        state->put_view = json_incref(view);
        return page_read_live(self);
    }
    return page_write_next(self, error);
}

/*
 * Someone else may bring the page to where a refused write would have, even byte for byte. So a
 * refused copy's content is forgotten, and no draft can be taken for it.
 */
static void note_refusal(page_plan *plan, write_kind write)
{
    json_t *live = plan_entry(plan, WRITE_PUT_LIVE);
    bool may_arrive_late = field_is(plan->after, "stray", field_text(live, "content"));
    if (write == WRITE_PUT_LIVE && !may_arrive_late)
        digest_set_field(live, "content", digest_of(NULL));
    plan->publishes -= write == WRITE_GO_LIVE;
}

static bool was_copy_refused(const page_plan *plan)
{
    return plan->live && !field_present(plan_entry(plan, WRITE_PUT_LIVE), "content");
}

static bool on_failed_write(task *self, const api_reply *reply, govmark_error **error)
{
    page_state *state = self->state;
    state->has_faulted = reply->kind == REPLY_FAULT;
    state->refused = state->has_faulted ? 0 : reply->status;
    g_free(state->complaint);
    state->complaint = g_strdup(reply->message);

    if (state->awaiting == AWAIT_UNDO || !state->refused)
        return page_read_live(self);
    note_refusal(state->plan, plan_next(state->plan, state->made));
    return plan_save(self->store, self->job.id, state->plan, error) && page_read_live(self);
}

static bool on_write(task *self, const api_reply *reply, govmark_error **error)
{
    page_state *state = self->state;
    page_plan *plan = state->plan;
    if (reply->kind != REPLY_OK)
        return on_failed_write(self, reply, error);
    if (state->awaiting == AWAIT_UNDO)
        return page_take_undo(self, reply->body, error);

    write_kind write = plan_next(plan, state->made);
    if (write == WRITE_PUT_LIVE || write == WRITE_PUT_DRAFT)
        return on_put(self, write, reply->body, error);
    if (write == WRITE_GO_LIVE && plan->may_be_overtaken) {
        plan->may_be_overtaken = false;
        if (!plan_save(self->store, self->job.id, plan, error))
            return false;
    }
    state->remote.at.lock += write == WRITE_DISCARD;
    state->made++;
    return page_write_next(self, error);
}

/* ---- Resuming ---- */

/* Counts the tries at one write, and says whether there have been too many. */
static bool is_stuck(page_plan *plan, int made)
{
    plan->tries = made == plan->stuck_at ? plan->tries + 1 : 1;
    plan->stuck_at = made;
    return plan->tries >= MAX_TRIES;
}

/* Goes on with an earlier task's plan, unless it has been overtaken or is getting nowhere. */
static bool take_up(task *self, govmark_error **error)
{
    page_state *state = self->state;
    page_plan *plan = state->plan;
    int made = state->made;

    /* Until the live edition is out, a later change can still share its one republication. */
    write_kind next = plan_next(plan, made);
    bool is_out = next == WRITE_NONE || plan_has_gone_live(plan, made);
    if (!queue_refresh(self->store, &self->job, error))
        return false;
    bool is_outdated = self->job.generation != plan->generation || plan->is_unproven;
    if (!is_out && (is_outdated || was_copy_refused(plan)))
        return page_abandon(self, THEN_START_AGAIN, NULL, error);
    if (next != WRITE_NONE && made > 0 && is_stuck(plan, made))
        return page_abandon(self, THEN_PUT_OFF,
                            "the Publishing API keeps failing on one of this page's calls", error);

    return plan_save(self->store, self->job.id, plan, error) && page_write_next(self, error);
}

/* What a crash or a fault leaves unknown: whether a PUT is on its way, and who published. */
static void allow_for_lost_replies(page_state *state, int made)
{
    page_plan *plan = state->plan;
    if (!plan->live || (!state->is_resumed && !state->has_faulted))
        return;
    if (state->is_resumed && !plan->saved_draft && !plan->stray_lock)
        plan->publishes = MAX(plan->publishes, 1);
    bool may_be_unsent = made == OFF_PLAN || plan_next(plan, made) == WRITE_PUT_LIVE;
    if (!may_be_unsent || was_copy_refused(plan))
        return;

    /* An earlier stray is remembered for as long as it is there. */
    json_t *content = json_object_get(plan_entry(plan, WRITE_PUT_LIVE), "content");
    json_object_set(plan->after, "stray", content);
    if (!remote_page_is_republishing(&state->remote, digest_field(plan->before, "stray")))
        json_object_set(plan->before, "stray", content);
}

/* For a copy that is live with no word of govmark's own publish. False if the plan must stop. */
static bool can_follow_unseen_publish(page_plan *plan)
{
    if (plan->publishes == 0 && (plan->saved_draft || plan->withdrawal))
        return false;
    if (plan->publishes == 0)
        plan_add_remark(plan, "someone else's publish took govmark's copy live");
    else
        plan_note_unconfirmed_publish(plan);
    return true;
}

static bool resume(task *self, govmark_error **error)
{
    page_state *state = self->state;
    page_plan *plan = state->plan;
    int made = plan_locate(plan, &state->remote);
    allow_for_lost_replies(state, made);

    /* An editor's discard leads to the same position as govmark's own. */
    bool wrote_nothing = state->refused && state->made == 0 && !state->is_resumed;
    if (wrote_nothing && made > 0 && plan_next(plan, 0) == WRITE_DISCARD)
        return page_close_plan(self, plan->before, error) && page_begin(self, error);

    if (made == OFF_PLAN || !plan_state_holds(plan, made, &state->remote.at))
        return page_abandon(self, THEN_START_AGAIN, NULL, error);
    bool is_newly_live = plan_has_gone_live(plan, made) && !plan_has_gone_live(plan, state->made);
    if (is_newly_live && !can_follow_unseen_publish(plan))
        return page_abandon(self, THEN_START_AGAIN, NULL, error);
    if (state->refused && made == state->made)
        return page_abandon(self, state->refused == 409 ? THEN_PUT_OFF : THEN_FAIL,
                            state->complaint, error);

    /* Before any write there is nothing to put back, and the plan must stay for a late one. */
    if (state->has_faulted && made == state->made)
        return made ? page_abandon(self, THEN_PUT_OFF, state->complaint, error)
                    : task_put_off(self, state->complaint);

    state->made = made;
    return state->is_resumed ? take_up(self, error) : page_write_next(self, error);
}

/* ---- Reading ---- */

static bool on_read(task *self, const api_reply *reply, govmark_error **error)
{
    page_state *state = self->state;
    json_t *view = reply->kind == REPLY_OK ? reply->body : NULL;
    if (!view && reply->status != 404)
        return state->plan ? task_put_off(self, reply->message) : task_fail(self, reply->message);
    if (view && !view_is_edition(view))
        return task_put_off(self, NOT_AN_EDITION);

    if (state->awaiting == AWAIT_LIVE) {
        json_decref(state->live_view);
        state->live_view = json_incref(view);
        bool has_draft = view_shows_draft(view);
        if (has_draft && position_in(view).lock == position_in(state->put_view).lock)
            view = state->put_view;
        else if (!view || has_draft)
            return page_read_latest(self);
    }
    if (!remote_page_set(&state->remote, state->live_view, view))
        return page_read_live(self);

    if (!state->plan)
        return page_begin(self, error);
    return state->plan->fate == PLAN_GOES_ON ? resume(self, error) : page_undo(self, error);
}

bool page_step(task *self, const api_reply *reply, govmark_error **error)
{
    page_state *state = self->state;
    if (reply && state->awaiting == AWAIT_EVENTS)
        return page_take_events(self, reply, error);
    if (reply && state->awaiting == AWAIT_RIVAL)
        return page_take_rival(self, reply, error);
    if (reply)
        return self->call.body ? on_write(self, reply, error) : on_read(self, reply, error);

    self->state = state = g_new0(page_state, 1);
    self->free_state = page_state_free;
    state->is_resumed = true;
    return plan_load(self->store, self->job.id, &state->plan, error) && page_read_live(self);
}
