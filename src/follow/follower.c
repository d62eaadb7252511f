/*
 * Messages are read as they come, and held until no more are waiting. One change then records them
 * all, and only after that are they acknowledged. So a crash can repeat a message but not lose one.
 */
#include "follow/follower.h"

#include <stdatomic.h>
#include <string.h>

#include "follow/broker.h"
#include "follow/recording.h"
#include "publish/http/pace.h"

enum {
    BATCH_SIZE = BROKER_PREFETCH / 2, /* so that the broker sends more while these are recorded */
    GLANCE_MS = 100,                  /* between looks at whether to stop */
    LOCK_WAIT_MS = 500,               /* short, since no heartbeat is sent meanwhile */
    CALL_GRACE_MS = 500,              /* for a call to the broker to end, after a stop */
    MAX_REST_MS = 10000,
    MAX_NAME_BYTES = 255,
};

typedef enum { RECORDED, UNCHANGED, IGNORED, REJECTED, OUTCOME_COUNT } outcome;

static const char *const OUTCOMES[] = {"recorded", "unchanged", "ignored", "rejected"};

/* The thread has a reference of its own, since it may be left behind. */
struct follower {
    broker_address *address;
    char *queue;
    follower_setting setting;
    govmark_store *store;
    GThread *thread;
    atomic_bool is_stopping;
    atomic_bool is_calling; /* the broker, which librabbitmq gives no way to interrupt */

    atomic_bool is_connected;
    atomic_int_least64_t last_message_at; /* in Unix seconds, or 0 */
    atomic_int_least64_t counts[OUTCOME_COUNT];
    GMutex lock; /* of `fault` */
    char *fault;
};

/* One connection, and what has come over it and is not yet answered. */
typedef struct {
    follower *owner;
    broker *broker;
    api_message *held[BROKER_PREFETCH]; /* those that may change the store, */
    uint64_t tags[BROKER_PREFETCH];     /* and their tags */
    size_t held_count;
    uint64_t ready_tag; /* the last message that needs nothing more, or 0 */
    int store_faults;
    int64_t retry_at;
} session;

/* ---- Telling ---- */

/* Logs how things stand, unless that is as they stood. `fault` is NULL if all is well. */
static void report(follower *self, bool is_connected, const char *fault)
{
    g_mutex_lock(&self->lock);
    bool is_same = self->is_connected == is_connected && g_strcmp0(self->fault, fault) == 0;
    self->is_connected = is_connected;
    g_free(self->fault);
    self->fault = g_strdup(fault);
    g_mutex_unlock(&self->lock);
    if (!is_same)
        self->setting.log(self->setting.context, "message_queue",
                          json_pack("{ss sb ss*}", "name", self->queue, "connected", is_connected,
                                    "error", fault));
}

/* `message` is NULL if it could not be read. */
static void conclude(follower *self, outcome what, const char *key, const api_message *message,
                     const govmark_error *cause)
{
    self->counts[what]++;
    if (what != RECORDED && what != REJECTED)
        return;
    json_t *fields = json_pack("{ss ss ss*}", "outcome", OUTCOMES[what], "routing_key", key,
                               "reason", cause ? govmark_error_message(cause) : NULL);
    if (message)
        json_object_update_new(fields, json_pack("{ss ss sI}", "content_id", message->content_id,
                                                 "locale", message->locale, "payload_version",
                                                 (json_int_t)message->version));
    self->setting.log(self->setting.context, "message", fields);
}

/* ---- Taking messages in ---- */

static api_message *read_delivery(const follower *self, const delivery *next, govmark_error **error)
{
    if (next->size <= self->setting.max_size)
        return message_read(next->key, next->body->str, next->body->len, self->store, error);
    fail(error, GOVMARK_ERROR_LIMIT, "its %ju bytes are past the limit of %zu",
         (uintmax_t)next->size, self->setting.max_size);
    return NULL;
}

static bool take(session *self, const delivery *next, govmark_error **error)
{
    self->owner->last_message_at = g_get_real_time() / G_USEC_PER_SEC;
    g_autoptr(govmark_error) cause = NULL;
    g_autoptr(api_message) message = read_delivery(self->owner, next, &cause);
    if (!message) {
        conclude(self->owner, REJECTED, next->key, NULL, cause);
        return broker_reject(self->broker, next->tag, error);
    }
    if (message->subject == ABOUT_NOTHING) {
        conclude(self->owner, IGNORED, next->key, message, NULL);
        self->ready_tag = next->tag;
        return true;
    }
    if (self->held_count == BROKER_PREFETCH)
        return fail(error, GOVMARK_ERROR_IO, "it has sent more messages than were asked for");
    self->tags[self->held_count] = next->tag;
    self->held[self->held_count++] = g_steal_pointer(&message);
    return true;
}

static bool gather(session *self, govmark_error **error)
{
    for (int count = 0; count < BATCH_SIZE; count++) {
        const delivery *next = NULL;
        if (!broker_receive(self->broker, count ? 0 : GLANCE_MS, &next, error))
            return false;
        if (!next)
            break;
        if (!take(self, next, error))
            return false;
    }
    return true;
}

/* ---- Recording and answering ---- */

static void release(session *self, size_t count)
{
    for (size_t i = 0; i < count; i++)
        message_free(self->held[i]);
    self->held_count -= count;
    for (size_t i = 0; i < self->held_count; i++) {
        self->held[i] = self->held[i + count];
        self->tags[i] = self->tags[i + count];
    }
}

static bool record_first(session *self, size_t count, govmark_error **cause)
{
    follower *owner = self->owner;
    bool altered[BROKER_PREFETCH];
    if (!messages_record(owner->store, self->held, count, altered, cause))
        return false;

    for (size_t i = 0; i < count; i++)
        conclude(owner, altered[i] ? RECORDED : UNCHANGED, self->held[i]->key, self->held[i], NULL);
    self->ready_tag = MAX(self->ready_tag, self->tags[count - 1]);
    self->store_faults = 0;
    release(self, count);
    report(owner, true, NULL);
    owner->setting.on_change(owner->setting.context);
    return true;
}

/* If the store refuses a batch for what is in it, they go one by one, to find whose fault it is. */
static bool record_held(session *self, govmark_error **error)
{
    for (size_t count = self->held_count; self->held_count;) {
        g_autoptr(govmark_error) cause = NULL;
        if (record_first(self, count, &cause))
            continue;

        govmark_error_kind kind = govmark_error_get_kind(cause);
        if (kind != GOVMARK_ERROR_INPUT && kind != GOVMARK_ERROR_LIMIT) {
            int64_t rest_ms = back_off(++self->store_faults, MAX_REST_MS);
            self->retry_at = g_get_monotonic_time() + from_ms(rest_ms);
            report(self->owner, true, govmark_error_message(cause));
            return true;
        }
        if (count == 1) {
            conclude(self->owner, REJECTED, self->held[0]->key, self->held[0], cause);
            if (!broker_reject(self->broker, self->tags[0], error))
                return false;
            release(self, 1);
        }
        count = 1;
    }
    return true;
}

/* An acknowledgement covers every earlier message, so none is sent while any is held. */
static bool settle(session *self, govmark_error **error)
{
    if (g_get_monotonic_time() >= self->retry_at && !record_held(self, error))
        return false;
    if (self->held_count || !self->ready_tag)
        return true;
    uint64_t tag = self->ready_tag;
    self->ready_tag = 0;
    return broker_acknowledge(self->broker, tag, error);
}

/* ---- The thread ---- */

/* Goes on until it is stopped, or fails. */
static bool consume(follower *self, govmark_error **error)
{
    self->is_calling = true;
    g_autoptr(broker) connection =
        broker_open(self->address, self->queue, self->setting.max_size, error);
    self->is_calling = false;

    /* The store and the server may be gone by now. */
    if (self->is_stopping)
        return true;
    if (!connection)
        return false;

    report(self, true, NULL);
    session current = {self, connection};
    bool is_sound = true;
    while (is_sound && !self->is_stopping)
        is_sound = gather(&current, error) && settle(&current, error);
    release(&current, current.held_count);
    return is_sound;
}

static void rest(const follower *self, int64_t milliseconds)
{
    int64_t until = g_get_monotonic_time() + from_ms(milliseconds);
    while (!self->is_stopping && g_get_monotonic_time() < until)
        g_usleep((gulong)from_ms(pace_sleep_ms(until, GLANCE_MS)));
}

static void *follow(void *context)
{
    follower *self = context;
    for (int failures = 1; !self->is_stopping; failures++) {
        g_autoptr(govmark_error) error = NULL;
        int64_t began_at = g_get_monotonic_time();
        if (consume(self, &error))
            break;

        /* A broker that drops each connection at once is not to be called without pause. */
        if (self->is_connected && g_get_monotonic_time() - began_at > from_ms(MAX_REST_MS))
            failures = 1;
        error_prefix(&error, "the broker at %s:%d", self->address->host, self->address->port);
        report(self, false, govmark_error_message(error));
        rest(self, back_off(failures, MAX_REST_MS));
    }
    self->is_connected = false;
    follower_free(self);
    return NULL;
}

/* ---- From outside ---- */

follower *follower_new(const char *url, const char *queue, const char *ca_file,
                       govmark_error **error)
{
    if (!*queue || strlen(queue) > MAX_NAME_BYTES || !g_utf8_validate(queue, -1, NULL)) {
        fail(error, GOVMARK_ERROR_INPUT, "a queue's name must be UTF-8, of 1 to %d bytes",
             MAX_NAME_BYTES);
        return NULL;
    }
    if (!rabbitmq_load(error))
        return NULL;
    broker_address *address = broker_address_parse(url, ca_file, error);
    if (!address) {
        error_prefix(error, "the broker's URL");
        return NULL;
    }

    follower *self = g_atomic_rc_box_new0(follower);
    self->address = address;
    self->queue = g_strdup(queue);
    g_mutex_init(&self->lock);
    return self;
}

static void follower_clear(void *context)
{
    follower *self = context;
    g_mutex_clear(&self->lock);
    broker_address_free(self->address);
    g_free(self->queue);
    g_free(self->fault);
}

void follower_free(follower *self)
{
    if (self)
        g_atomic_rc_box_release_full(self, follower_clear);
}

bool follower_start(follower *self, const govmark_store *store, follower_setting setting,
                    govmark_error **error)
{
    self->store = store_open_again(store, GOVMARK_STORE_WRITE, error);
    if (!self->store)
        return false;
    store_set_lock_wait(self->store, LOCK_WAIT_MS);
    self->setting = setting;
    self->thread = g_thread_new("follower", follow, g_atomic_rc_box_acquire(self));
    return true;
}

void follower_finish(follower *self)
{
    self->is_stopping = true;
    for (int waited = 0; self->is_calling && waited < CALL_GRACE_MS; waited += GLANCE_MS)
        g_usleep((gulong)from_ms(GLANCE_MS));

    /* With no connection it has no message in hand, so a silent broker need not be waited for. */
    if (self->is_calling)
        g_thread_unref(self->thread);
    else
        g_thread_join(self->thread);
    g_clear_pointer(&self->store, govmark_store_close);
}

json_t *follower_state(follower *self)
{
    json_t *counts = json_object();
    for (outcome what = 0; what < OUTCOME_COUNT; what++)
        json_object_set_new(counts, OUTCOMES[what], json_integer(self->counts[what]));

    int64_t seconds = self->last_message_at;
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_utc(seconds);
    g_autofree char *at = seconds ? g_date_time_format(time, "%FT%TZ") : NULL;

    g_mutex_lock(&self->lock);
    json_t *state =
        json_pack("{ss sb ss? ss? so}", "name", self->queue, "connected", (bool)self->is_connected,
                  "error", self->fault, "last_message_at", at, "messages", counts);
    g_mutex_unlock(&self->lock);
    return state;
}
