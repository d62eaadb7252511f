/* Reading the Publishing API with no queue, as an audit or an import does. */
#include "publish/http/pace.h"
#include "publish/publisher.h"

enum { MAX_REST_MS = 4000 };

/* Times are in microseconds, by the monotonic clock. */
typedef struct {
    api_call call; /* with no path while the lane is free */
    void *tag;
    bool is_sent;
    int faults;
    int64_t rests_until;
} lane;

typedef struct {
    govmark_publisher *publisher;
    const api_reader *reader;
    client *client;
    lane *lanes;
    char *request_id;
    int64_t next_call_at, progressed_at;
    int64_t paused_until; /* by a Retry-After that another run was given */
} reading;

static int64_t deadline(const reading *self)
{
    return self->progressed_at + (int64_t)(self->publisher->wait * G_USEC_PER_SEC);
}

static bool learn_of_pause(reading *self, govmark_error **error)
{
    int64_t left_ms = 0;
    if (!queue_pause_left(self->reader->store, self->publisher->target_name, &left_ms, error))
        return false;
    self->paused_until = left_ms ? g_get_monotonic_time() + from_ms(left_ms) : 0;
    return true;
}

/* Gives each lane something to ask, and sends what is due. Returns when to wake, or 0 if idle. */
static int64_t send_calls(reading *self)
{
    bool is_busy = false;
    int64_t soonest = G_MAXINT64;
    for (lane *slot = self->lanes; slot < self->lanes + self->publisher->jobs; slot++) {
        if (!slot->call.path)
            slot->call.path = self->reader->next(self->reader->context, &slot->tag);
        is_busy = is_busy || slot->call.path;
        if (!slot->call.path || slot->is_sent)
            continue;

        int64_t now = g_get_monotonic_time();
        int64_t due_at = MAX(MAX(self->next_call_at, self->paused_until), slot->rests_until);
        slot->is_sent = due_at <= now;
        if (slot->is_sent) {
            client_send(self->client, &slot->call, self->request_id, slot);
            self->next_call_at = pace_next_call(self->publisher->rate, self->next_call_at, now);
        } else {
            soonest = MIN(soonest, due_at);
        }
    }
    return is_busy ? soonest : 0;
}

static bool rest(reading *self, lane *slot, const api_reply *reply, govmark_error **error)
{
    int64_t now = g_get_monotonic_time();
    slot->rests_until = now + from_ms(back_off(++slot->faults, MAX_REST_MS));
    if (reply->retry_after)
        self->next_call_at = MAX(self->next_call_at, now + reply->retry_after * G_USEC_PER_SEC);

    int64_t retry_at = reply->retry_after ? self->next_call_at : slot->rests_until;
    if (reply->kind == REPLY_FATAL || retry_at > deadline(self))
        return fail(error, GOVMARK_ERROR_API, "%s", reply->message);
    return true;
}

static bool take_replies(reading *self, govmark_error **error)
{
    for (;;) {
        g_auto(api_reply) reply = {0};
        lane *slot = client_receive(self->client, &reply);
        if (!slot)
            return true;
        slot->is_sent = false;
        if (reply.kind == REPLY_FAULT || reply.kind == REPLY_FATAL) {
            if (!rest(self, slot, &reply, error))
                return false;
            continue;
        }
        g_clear_pointer(&slot->call.path, g_free);
        slot->faults = 0;
        self->progressed_at = g_get_monotonic_time();
        if (!self->reader->take(self->reader->context, slot->tag, &reply, error))
            return false;
    }
}

static bool keep_reading(reading *self, govmark_error **error)
{
    while (!self->publisher->is_stopping) {
        if (!learn_of_pause(self, error))
            return false;
        int64_t wake_at = send_calls(self);
        if (!wake_at)
            return true;
        if (self->paused_until > deadline(self))
            return fail(error, GOVMARK_ERROR_API,
                        "the Publishing API has asked for a pause; try again later, or end it "
                        "with 'govmark queue retry'");
        int sleep_ms = pace_sleep_ms(wake_at, WATCH_INTERVAL_MS);
        if (!client_wait(self->client, self->publisher->wake_fd, sleep_ms, error) ||
            !take_replies(self, error))
            return false;
        publisher_was_woken(self->publisher);
    }
    return fail(error, GOVMARK_ERROR_REFUSED, "stopped before everything had been read");
}

bool publisher_read(govmark_publisher *publisher, const api_reader *reader, govmark_error **error)
{
    if (publisher->target != &api_target)
        return fail(error, GOVMARK_ERROR_INPUT, "there is no Publishing API to read");

    reading self = {
        .publisher = publisher,
        .reader = reader,
        .client = publisher_client(publisher, error),
        .lanes = g_new0(lane, publisher->jobs),
        .request_id = g_uuid_string_random(),
        .progressed_at = g_get_monotonic_time(),
    };
    for (int i = 0; i < publisher->jobs; i++)
        self.lanes[i].call.method = "GET";
    bool has_read = self.client && keep_reading(&self, error);

    client_free(self.client);
    for (int i = 0; i < publisher->jobs; i++)
        g_free(self.lanes[i].call.path);
    g_free(self.lanes);
    g_free(self.request_id);
    return has_read;
}
