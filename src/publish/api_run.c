/*
 * Working the queue against the Publishing API. Each of a few lanes has one job in hand and one
 * call in flight. A turn takes the steps that are ready in one transaction, so that they share one
 * sync to disk. Their reads go out during the sync, and their writes only after it.
 *
 * A fault delays both its job and its lane. The first keeps a bad page out of the way of the rest;
 * the second keeps an outage from being met with the whole queue at full speed.
 */
#include "publish/publisher.h"
#include "publish/task.h"

enum { MAX_REST_MS = 2000 };

/* Times are in microseconds, by the monotonic clock. */
typedef struct {
    task *task;
    char *request_id;
    api_reply reply;
    bool has_reply;
    int faults; /* in a row */
    int64_t faulted_at;
    int64_t rests_until;
} lane;

typedef struct {
    govmark_publisher *publisher;
    const queue_worker *worker;
    bool watching;
    client *client;
    lane *lanes;
    int in_hand;
    GQueue answered;     /* lanes whose reply is yet to be looked at */
    GQueue unsynced;     /* lanes whose write must wait for the turn to reach the disk */
    GQueue outgoing;     /* lanes whose call waits only for the rate limit */
    json_t *endings;     /* rows to report once they are committed */
    govmark_error *halt; /* why no call can work */
    int64_t progressed_at, next_call_at, next_look_at;
    int64_t sync_time; /* the usual length of a commit */
} run;

static int64_t from_ms(int64_t milliseconds)
{
    return milliseconds * G_TIME_SPAN_MILLISECOND;
}

static bool is_winding_down(const run *self)
{
    return self->halt || self->publisher->is_stopping;
}

static int64_t deadline(const run *self)
{
    return self->watching ? G_MAXINT64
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
    for (int i = 0; i < self->publisher->jobs; i++)
        first = MIN(first, free_at(self, &self->lanes[i], now));
    return first;
}

static void vacate(run *self, lane *slot)
{
    self->in_hand -= slot->task != NULL;
    g_clear_pointer(&slot->task, task_free);
    g_clear_pointer(&slot->request_id, g_free);
    reply_clear(&slot->reply);
    slot->has_reply = false;
}

/* A job that has written nothing yet can simply be left for the next run. */
static bool can_be_left(const run *self, const lane *slot)
{
    return is_winding_down(self) && !slot->task->has_written;
}

static void send_calls(run *self)
{
    double rate = self->publisher->rate;
    for (lane *slot; (slot = g_queue_peek_head(&self->outgoing));) {
        int64_t now = g_get_monotonic_time();
        if (can_be_left(self, slot)) {
            vacate(self, slot);
        } else if (now >= self->next_call_at) {
            client_send(self->client, &slot->task->call, slot->request_id, slot);

            /* Sleeps end up to a millisecond late, which must not add up. */
            int64_t sent_at = MAX(self->next_call_at, now - from_ms(1));
            self->next_call_at = rate > 0 ? sent_at + (int64_t)(G_USEC_PER_SEC / rate) : 0;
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
        int64_t rest = slot->task->retry_after * 1000 + back_off(++slot->faults, MAX_REST_MS);
        slot->faulted_at = now;
        slot->rests_until = now + from_ms(rest);
    } else {
        slot->faults = 0;
        self->progressed_at = now;
    }
    bool settled = json_array_append_new(self->endings, task_settle(slot->task, error)) == 0;
    vacate(self, slot);
    return settled;
}

static bool step(run *self, lane *slot, govmark_error **error)
{
    int64_t left = is_winding_down(self) ? 0 : deadline(self) - g_get_monotonic_time();
    if (!task_advance(slot->task, slot->has_reply ? &slot->reply : NULL,
                      left / G_TIME_SPAN_MILLISECOND, error))
        return false;
    reply_clear(&slot->reply);
    slot->has_reply = false;
    if (slot->task->status != TASK_CALLING)
        return settle(self, slot, error);
    g_queue_push_tail(slot->task->call.body ? &self->unsynced : &self->outgoing, slot);
    return true;
}

static bool fill_lanes(run *self, govmark_error **error)
{
    int64_t now = g_get_monotonic_time();
    if (first_free_at(self, now) > now)
        return true;
    if (!queue_release_dead(self->worker->store, error))
        return false;

    claim_filter filter = now > deadline(self) ? CLAIM_UNTRIED : CLAIM_ANY;
    for (lane *slot = self->lanes; slot < self->lanes + self->publisher->jobs; slot++) {
        while (free_at(self, slot, now) <= now) {
            queued_job job;
            if (!queue_claim(self->worker, filter, &job, error))
                return false;
            if (!job.id) {
                self->next_look_at = now + from_ms(SHARING_INTERVAL_MS);
                return true;
            }
            slot->task = task_new(self->worker->store, &job);
            slot->request_id = g_uuid_string_random();
            self->in_hand++;
            if (!step(self, slot, error))
                return false;
        }
    }
    return true;
}

/*
 * Each step delays the calls of those before it, and lanes that go out together come back together.
 * So a turn ends once it has cost more than the sync that it saves, and the lanes spread out.
 */
static bool take_steps(run *self, govmark_error **error)
{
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
    return client_push(self->client, error);
}

static bool take_turn(run *self, govmark_error **error)
{
    govmark_store *store = self->worker->store;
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

static void collect_replies(run *self)
{
    api_reply reply;
    for (lane *slot; (slot = client_receive(self->client, &reply));) {
        slot->reply = reply;
        slot->has_reply = true;
        if (reply.kind == REPLY_FATAL)
            fail(&self->halt, GOVMARK_ERROR_API, "%s", reply.message);
        if (reply.kind == REPLY_FATAL || can_be_left(self, slot))
            vacate(self, slot);
        else
            g_queue_push_tail(&self->answered, slot);
    }
}

/* Looks without locking the store, and says when to look again if nothing is due. */
static bool look_for_work(run *self, bool *is_due, govmark_error **error)
{
    int64_t now = g_get_monotonic_time();
    int64_t due_ms = -1;
    if (publisher_was_woken(self->publisher))
        self->next_look_at = now;
    if (MAX(first_free_at(self, now), self->next_look_at) > now)
        return true;
    if (!queue_next_due(self->worker->store, &due_ms, error))
        return false;
    *is_due = due_ms == 0;
    self->next_look_at =
        now + from_ms(due_ms < 0 ? WATCH_INTERVAL_MS : MIN(due_ms, WATCH_INTERVAL_MS));
    return true;
}

/* With nothing in hand, the run is over unless some job can be tried before the deadline. */
static bool check_if_over(const run *self, bool *is_over, govmark_error **error)
{
    *is_over = self->in_hand == 0 && is_winding_down(self);
    if (self->in_hand > 0 || *is_over || self->watching)
        return true;

    int64_t due_ms;
    if (!queue_next_due(self->worker->store, &due_ms, error))
        return false;
    int64_t now = g_get_monotonic_time();
    *is_over = due_ms < 0 || MAX(now + from_ms(due_ms), first_free_at(self, now)) > deadline(self);
    return true;
}

static int sleep_ms(run *self)
{
    if (!g_queue_is_empty(&self->answered))
        return 0;
    int64_t now = g_get_monotonic_time();
    int64_t until = MAX(first_free_at(self, now), self->next_look_at);
    if (!g_queue_is_empty(&self->outgoing))
        until = MIN(until, self->next_call_at);
    int64_t span = CLAMP(until - now, 0, from_ms(WATCH_INTERVAL_MS));
    return (int)((span + G_TIME_SPAN_MILLISECOND - 1) / G_TIME_SPAN_MILLISECOND);
}

static bool keep_turning(run *self, govmark_error **error)
{
    for (;;) {
        collect_replies(self);
        bool has_work = !g_queue_is_empty(&self->answered);
        bool is_over = false;
        if ((!has_work && !look_for_work(self, &has_work, error)) ||
            (has_work && !take_turn(self, error)))
            return false;
        send_calls(self);
        if (!check_if_over(self, &is_over, error))
            return false;
        if (is_over)
            return !self->halt || error_propagate(error, g_steal_pointer(&self->halt));
        if (!client_wait(self->client, self->publisher->wake_fd, sleep_ms(self), error))
            return false;
    }
}

bool api_run(govmark_publisher *publisher, const queue_worker *worker, bool watching,
             govmark_error **error)
{
    run self = {
        .publisher = publisher,
        .worker = worker,
        .watching = watching,
        .client = client_new(publisher->api, publisher->ca_file, publisher->jobs,
                             MAX((long)(publisher->timeout * 1000), 1), error),
        .lanes = g_new0(lane, publisher->jobs),
        .endings = json_array(),
        .progressed_at = g_get_monotonic_time(),
    };
    bool ran = self.client && keep_turning(&self, error);

    client_free(self.client);
    for (int i = 0; i < publisher->jobs; i++)
        vacate(&self, &self.lanes[i]);
    g_free(self.lanes);
    g_queue_clear(&self.answered);
    g_queue_clear(&self.unsynced);
    g_queue_clear(&self.outgoing);
    json_decref(self.endings);
    govmark_error_free(self.halt);
    return ran;
}
