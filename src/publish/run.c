/*
 * Working the queue, for any target. Each of a few lanes has one job in hand and one
 * call in flight. A turn takes the steps that are ready in one transaction, so that they share one
 * sync to disk. Their reads go out during the sync, and their writes only after it.
 *
 * A fault delays both its job and its lane. The first keeps a bad page out of the way of the rest;
 * the second keeps an outage from being met with the whole queue at full speed.
 */
#include "publish/http/pace.h"
#include "publish/run_intake.h"

enum {
    MAX_REST_MS = 2000,

    /* Some jobs end with no call, and a queue of those must not keep the store locked. */
    MAX_CLAIMS_A_TURN = 256,
};

/* Times are in microseconds, by the monotonic clock. */
typedef struct {
    task *task;
    bool was_held;    /* when its job was taken */
    bool is_part_way; /* a write of its job has gone out */
    api_reply reply;
    bool has_reply;
    int faults; /* in a row */
    int64_t faulted_at;
    int64_t rests_until;
} lane;

typedef struct {
    govmark_publisher *publisher;
    const publish_target *target;
    govmark_store *store;
    run_intake intake;
    void *channel;
    lane *lanes;
    int lane_count;
    int in_hand;
    GQueue answered;     /* lanes whose reply is yet to be looked at */
    GQueue unsynced;     /* lanes whose write must wait for the turn to reach the disk */
    GQueue outgoing;     /* lanes whose call waits for the rate limit or a pause */
    json_t *endings;     /* rows to report once they are committed */
    govmark_error *halt; /* why no call can work */
    int64_t progressed_at, next_call_at, next_look_at;
    int64_t asked_pause; /* the seconds of a Retry-After that the store does not yet have */
    int64_t sync_time;   /* the usual length of a commit */
} run;

static bool is_winding_down(const run *self)
{
    return self->halt || self->publisher->is_stopping;
}

static int64_t deadline(const run *self)
{
    return self->intake.watching
               ? G_MAXINT64
               : self->progressed_at + (int64_t)(self->publisher->wait * G_USEC_PER_SEC);
}

/* When a lane may next take a job. Past the deadline, only while jobs are still getting through. */
static int64_t free_at(const run *self, const lane *slot, int64_t now)
{
    bool has_given_up = now > deadline(self) && slot->faulted_at > self->progressed_at;
    return slot->task || has_given_up || is_winding_down(self) ? G_MAXINT64 : slot->rests_until;
}

static int64_t first_free_at(const run *self, int64_t now)
{
    int64_t first = G_MAXINT64;
    for (int i = 0; i < self->lane_count; i++)
        first = MIN(first, free_at(self, &self->lanes[i], now));
    return first;
}

static void vacate(run *self, lane *slot)
{
    self->in_hand -= slot->task != NULL;
    g_clear_pointer(&slot->task, task_free);
    reply_clear(&slot->reply);
    slot->has_reply = false;
}

/* A job that has written nothing yet can simply be left for the next run. */
static bool can_be_left(const run *self, const lane *slot)
{
    return is_winding_down(self) && !slot->task->has_written;
}

static void answer(run *self, lane *slot, api_reply reply)
{
    slot->reply = reply;
    slot->has_reply = true;
    g_queue_push_tail(&self->answered, slot);
}

/* A short pause is sat out. Through a long one, only pages that are part-way go on. */
static int64_t next_send_at(const run *self, int64_t now)
{
    int64_t paused_until =
        intake_is_long_paused(&self->intake, now) ? 0 : self->intake.paused_until;
    return MAX(self->next_call_at, paused_until);
}

static void turn_back(run *self, lane *slot)
{
    slot->task->must_tidy_up = false;
    char *message = g_strdup_printf("%s has asked for a pause", self->target->service->name);
    answer(self, slot, (api_reply){.kind = REPLY_FAULT, .message = message});
}

static void send_calls(run *self)
{
    double rate = self->target->service ? self->publisher->rate : 0;
    for (lane *slot; (slot = g_queue_peek_head(&self->outgoing));) {
        int64_t now = g_get_monotonic_time();
        if (can_be_left(self, slot)) {
            vacate(self, slot);
        } else if (intake_is_long_paused(&self->intake, now) && !slot->is_part_way) {
            turn_back(self, slot);
        } else if (now >= next_send_at(self, now)) {
            slot->is_part_way = slot->is_part_way || slot->task->call.body;
            self->target->channel->send(self->channel, slot->task, slot);
            self->next_call_at = pace_next_call(rate, self->next_call_at, now);
        } else {
            break;
        }
        g_queue_pop_head(&self->outgoing);
    }
}

/* ---- A turn ---- */

static bool settle(run *self, lane *slot, govmark_error **error)
{
    int64_t now = g_get_monotonic_time();
    if (slot->task->status == TASK_PUT_OFF) {
        slot->faulted_at = now;
        slot->rests_until = now + from_ms(back_off(++slot->faults, MAX_REST_MS));
    } else {
        slot->faults = 0;
        self->progressed_at = now;
    }
    if (slot->was_held && slot->task->status == TASK_DONE)
        intake_note_lifted(&self->intake);
    bool settled = task_settle(slot->task, self->endings, error);
    vacate(self, slot);
    return settled;
}

/* For how long a job that is put off now could still be tried again. */
static int64_t ms_left_to_retry(const run *self)
{
    int64_t now = g_get_monotonic_time();
    if (is_winding_down(self) || intake_is_long_paused(&self->intake, now))
        return 0;
    return (deadline(self) - MAX(now, self->intake.paused_until)) / G_TIME_SPAN_MILLISECOND;
}

static bool step(run *self, lane *slot, govmark_error **error)
{
    const api_reply *reply = slot->has_reply ? &slot->reply : NULL;
    if (!task_advance(slot->task, self->target->step, reply, ms_left_to_retry(self), error))
        return false;
    reply_clear(&slot->reply);
    slot->has_reply = false;
    if (slot->task->status != TASK_CALLING)
        return settle(self, slot, error);
    g_queue_push_tail(slot->task->call.body ? &self->unsynced : &self->outgoing, slot);
    return true;
}

static bool begin_job(run *self, lane *slot, const queued_job *job, govmark_error **error)
{
    slot->task = task_new(self->store, job);
    slot->was_held = job->is_held;
    slot->is_part_way = job->owes_draft;
    self->in_hand++;
    return step(self, slot, error);
}

static bool fill_lanes(run *self, govmark_error **error)
{
    int64_t now = g_get_monotonic_time();
    if (first_free_at(self, now) > now)
        return true;
    if (!queue_release_dead(self->store, error))
        return false;

    int claims = 0;
    for (lane *slot = self->lanes; slot < self->lanes + self->lane_count; slot++) {
        while (free_at(self, slot, now) <= now && claims++ < MAX_CLAIMS_A_TURN) {
            queued_job job;
            if (!intake_claim(&self->intake, now > deadline(self), &job, error))
                return false;
            if (!job.id) {
                self->next_look_at = now + from_ms(SHARING_INTERVAL_MS);
                return true;
            }
            if (!begin_job(self, slot, &job, error))
                return false;
        }
    }
    return true;
}

/* Before any step, so that none of this turn's calls goes out in spite of a Retry-After. */
static bool note_pause(run *self, govmark_error **error)
{
    int64_t asked_ms = self->asked_pause * 1000;
    self->asked_pause = 0;
    if (asked_ms && !queue_pause(self->store, self->publisher->target_name, asked_ms, error))
        return false;
    return intake_refresh(&self->intake, error);
}

/*
 * Each step delays the calls of those before it, and lanes that go out together come back together.
 * So a turn ends once it has cost more than the sync that it saves, and the lanes spread out.
 */
static bool take_steps(run *self, govmark_error **error)
{
    if (!note_pause(self, error))
        return false;
    int64_t ends_at = g_get_monotonic_time() + 2 * self->sync_time;
    for (lane *slot; (slot = g_queue_pop_head(&self->answered));) {
        if (!step(self, slot, error))
            return false;
        if (g_get_monotonic_time() > ends_at)
            break;
    }
    if (!fill_lanes(self, error))
        return false;
    send_calls(self);
    return self->target->channel->push(self->channel, error);
}

static bool take_turn(run *self, govmark_error **error)
{
    govmark_store *store = self->store;
    if (!store_begin(store, error))
        return false;
    bool stepped = take_steps(self, error);
    int64_t began = g_get_monotonic_time();
    if (!store_end(store, stepped, error))
        return false;
    self->sync_time += (g_get_monotonic_time() - began - self->sync_time) / 8;

    while (!g_queue_is_empty(&self->unsynced))
        g_queue_push_tail(&self->outgoing, g_queue_pop_head(&self->unsynced));
    publisher_report(self->publisher, self->endings);
    return true;
}

/* ---- Between turns ---- */

/* After a reply that ends the run, a page that has displaced a draft still tries to put it back. */
static void collect_replies(run *self)
{
    api_reply reply;
    for (lane *slot; (slot = self->target->channel->receive(self->channel, &reply));) {
        bool is_fatal = reply.kind == REPLY_FATAL;
        if (is_fatal) {
            fail(&self->halt, GOVMARK_ERROR_API, "%s", reply.message);
            reply.kind = REPLY_FAULT;
        }
        self->asked_pause = MAX(self->asked_pause, reply.retry_after);
        if (is_fatal ? !slot->task->must_tidy_up : can_be_left(self, slot)) {
            reply_clear(&reply);
            vacate(self, slot);
        } else {
            answer(self, slot, reply);
        }
    }
}

/* Looks without locking the store, and says when to look again if nothing is due. */
static bool look_for_work(run *self, bool *is_due, govmark_error **error)
{
    int64_t now = g_get_monotonic_time();
    if (publisher_was_woken(self->publisher))
        self->next_look_at = now;
    if (MAX(first_free_at(self, now), self->next_look_at) > now)
        return true;

    int64_t due_at;
    if (!intake_refresh(&self->intake, error) || !intake_next_due(&self->intake, &due_at, error))
        return false;
    *is_due = due_at <= g_get_monotonic_time();
    self->next_look_at = MIN(due_at, now + from_ms(WATCH_INTERVAL_MS));
    return true;
}

/* With nothing in hand, the run is over unless some job can be tried before the deadline. */
static bool check_if_over(const run *self, bool *is_over, govmark_error **error)
{
    *is_over = self->in_hand == 0 && is_winding_down(self);
    if (self->in_hand > 0 || *is_over || self->intake.watching)
        return true;

    int64_t due_at;
    if (!intake_next_due(&self->intake, &due_at, error))
        return false;
    int64_t now = g_get_monotonic_time();
    /* A turn that stopped at its limit, with work due and a lane free, goes on at once. */
    bool is_cut_short =
        self->next_look_at <= now && due_at <= now && first_free_at(self, now) <= now;
    *is_over = !is_cut_short && MAX(due_at, first_free_at(self, now)) > deadline(self);
    return true;
}

static int sleep_ms(const run *self)
{
    if (self->answered.length > 0)
        return 0;
    int64_t now = g_get_monotonic_time();
    int64_t until = MAX(first_free_at(self, now), self->next_look_at);
    if (self->outgoing.length > 0)
        until = MIN(until, next_send_at(self, now));
    return pace_sleep_ms(until, WATCH_INTERVAL_MS);
}

static bool keep_turning(run *self, govmark_error **error)
{
    for (;;) {
        collect_replies(self);
        bool has_work = self->answered.length > 0 || self->asked_pause > 0;
        if (!has_work && !look_for_work(self, &has_work, error))
            return false;
        if (has_work && !take_turn(self, error))
            return false;
        send_calls(self);

        bool is_over = false;
        if (!check_if_over(self, &is_over, error))
            return false;
        if (is_over)
            return !self->halt || error_propagate(error, g_steal_pointer(&self->halt));
        if (!self->target->channel->wait(self->channel, self->publisher->wake_fd, sleep_ms(self),
                                         error))
            return false;
    }
}

bool publisher_work(govmark_publisher *publisher, const queue_worker *worker, bool watching,
                    govmark_error **error)
{
    const publish_target *to = publisher->target;
    void *channel = to->channel->open(publisher, error);
    if (!channel)
        return false;

    run self = {
        .publisher = publisher,
        .target = to,
        .store = worker->store,
        .intake = {publisher, worker, watching},
        .channel = channel,
        .lane_count = to->lanes ? to->lanes : publisher->jobs,
        .endings = json_array(),
        .progressed_at = g_get_monotonic_time(),
    };
    self.lanes = g_new0(lane, self.lane_count);
    bool ran = keep_turning(&self, error);

    to->channel->close(channel);
    for (int i = 0; i < self.lane_count; i++)
        vacate(&self, &self.lanes[i]);
    g_free(self.lanes);
    g_queue_clear(&self.answered);
    g_queue_clear(&self.unsynced);
    g_queue_clear(&self.outgoing);
    json_decref(self.endings);
    govmark_error_free(self.halt);
    return ran;
}
