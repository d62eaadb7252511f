/*
 * Read the page's position, judge it, save a plan, and make the plan's writes in order. No write is
 * ever repeated on trust: after a crash, a fault or a refusal, the position is read again, and the
 * plan goes on from there. A position that is not on the plan means that someone else has written.
 */
#include "publish/api/page_task.h"

#include "publish/api/holds.h"

/* How often a write may come to nothing before the draft that it displaced is put back. */
enum { MAX_TRIES = 5 };

static void page_state_free(void *pointer)
{
    page_state *state = pointer;
    json_decref(state->live_view);
    json_decref(state->put_view);
    remote_page_clear(&state->remote);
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
    task_done(self, plan->live ? "republished" : "drafted", NULL);
    return (!plan->overrides_draft || queue_keep_draft(self->store, self->job.id, error)) &&
           page_close_plan(self, plan->after, error);
}

static bool write_next(task *self, govmark_error **error)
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
        return page_go_live(self, plan->withdrawal);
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
    return write_next(self, error);
}

static bool on_write(task *self, const api_reply *reply, govmark_error **error)
{
    page_state *state = self->state;
    if (reply->kind != REPLY_OK) {
        state->has_faulted = reply->kind == REPLY_FAULT;
        state->refused = state->has_faulted ? 0 : reply->status;
        g_free(state->complaint);
        state->complaint = g_strdup(reply->message);
    }
    if (reply->kind != REPLY_OK || state->awaiting == AWAIT_UNDO)
        return page_read_live(self);

    write_kind write = plan_next(state->plan, state->made);
    if (write == WRITE_PUT_LIVE || write == WRITE_PUT_DRAFT)
        return on_put(self, write, reply->body, error);
    state->remote.at.lock += write == WRITE_DISCARD;
    state->made++;
    return write_next(self, error);
}

/* ---- Beginning and resuming ---- */

static const char *nothing_to_send(const local_page *local, bool send_live)
{
    if (local->draft.record || (local->live.record && send_live))
        return NULL;
    return local->live.record ? "it no longer has a draft" : "it has no draft or live edition";
}

bool page_begin(task *self, govmark_error **error)
{
    page_state *state = self->state;
    queued_job *job = &self->job;
    govmark_error *cause = NULL;
    g_auto(local_page) local = {0};
    if (!queue_refresh(self->store, job, &cause) ||
        !local_page_load(&local, self->store, job->content_id, job->locale, API_TARGET, &cause))
        return task_fail_unless_store(self, cause, error);

    /* A page that is new to the API is created whole. */
    bool send_live = job->send_live || state->remote.at.lock == 0;
    if (nothing_to_send(&local, send_live))
        return task_done(self, "skipped", nothing_to_send(&local, send_live));

    const char *live_hold = hold_on_live(&local, &state->remote);
    const char *hold = live_hold ? live_hold : hold_on_draft(&local, &state->remote);
    if (hold && !job->forced)
        return task_hold(self, hold);

    state->plan = plan_new(&local, &state->remote, send_live || live_hold);
    state->plan->generation = job->generation;
    state->is_resumed = false;
    state->made = 0;
    if (!plan_check(self->store, job, state->plan, &state->remote, &cause))
        return task_fail_unless_store(self, cause, error);
    return plan_save(self->store, job->id, state->plan, error) && write_next(self, error);
}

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
    bool is_out = next == WRITE_NONE || (next == WRITE_PUT_DRAFT && plan->live);
    if (!queue_refresh(self->store, &self->job, error))
        return false;
    if (!is_out && self->job.generation != plan->generation)
        return page_abandon(self, THEN_START_AGAIN, NULL, error);
    if (next != WRITE_NONE && made > 0 && is_stuck(plan, made))
        return page_abandon(self, THEN_PUT_OFF,
                            "the Publishing API keeps failing on one of this page's calls", error);

    return plan_save(self->store, self->job.id, plan, error) && write_next(self, error);
}

static bool resume(task *self, govmark_error **error)
{
    page_state *state = self->state;
    page_plan *plan = state->plan;
    int made = plan_locate(plan, &state->remote);

    /* An editor's discard leads to the same position as govmark's own. */
    bool wrote_nothing = state->refused && state->made == 0 && !state->is_resumed;
    if (wrote_nothing && made > 0 && plan_next(plan, 0) == WRITE_DISCARD)
        return page_close_plan(self, plan->before, error) && page_begin(self, error);

    if (made == OFF_PLAN || !plan_state_holds(plan, made, &state->remote.at))
        return page_abandon(self, THEN_START_AGAIN, NULL, error);
    if (state->refused && made == state->made)
        return page_abandon(self, state->refused == 409 ? THEN_PUT_OFF : THEN_FAIL,
                            state->complaint, error);

    /* Before any write there is nothing to put back, and the plan must stay for a late one. */
    if (state->has_faulted && made == state->made)
        return made ? page_abandon(self, THEN_PUT_OFF, state->complaint, error)
                    : task_put_off(self, state->complaint);

    state->made = made;
    return state->is_resumed ? take_up(self, error) : write_next(self, error);
}

/* ---- Reading ---- */

static bool on_read(task *self, const api_reply *reply, govmark_error **error)
{
    page_state *state = self->state;
    json_t *view = reply->kind == REPLY_OK ? reply->body : NULL;
    if (!view && reply->status != 404)
        return state->plan ? task_put_off(self, reply->message) : task_fail(self, reply->message);
    if (view && (position_in(view).lock <= 0 || !json_object_get(view, "state_history")))
        return task_put_off(self,
                            "the Publishing API answered with something other than an edition");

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
    if (reply)
        return self->call.body ? on_write(self, reply, error) : on_read(self, reply, error);

    self->state = state = g_new0(page_state, 1);
    self->free_state = page_state_free;
    state->is_resumed = true;
    return plan_load(self->store, self->job.id, &state->plan, error) && page_read_live(self);
}
