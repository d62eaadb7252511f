/* Consumes the Publishing API's messages into a store, on a thread of its own. */
#ifndef GOVMARK_FOLLOW_FOLLOWER_H
#define GOVMARK_FOLLOW_FOLLOWER_H

#include "store/store.h"

typedef struct follower follower;

typedef struct {
    size_t max_size;

    /* These are called on the follower's thread. `log` takes over the fields. */
    void (*log)(void *context, const char *event, json_t *fields);
    void (*on_change)(void *context);
    void *context;
} follower_setting;

/* Checks the names, but does not connect. `ca_file` may be NULL. */
follower *follower_new(const char *url, const char *queue, const char *ca_file,
                       govmark_error **error);
void follower_free(follower *self);

/* Starts on `store`, opened again. Whatever befalls the broker, it then keeps trying. */
bool follower_start(follower *self, const govmark_store *store, follower_setting setting,
                    govmark_error **error) MUST_CHECK;

/* Records and acknowledges the messages in hand, and disconnects. */
void follower_finish(follower *self);

/*
 * A new {name, connected, error, last_message_at, messages}, of which the last counts each outcome.
 * What there has not been is null. Any thread may ask.
 */
json_t *follower_state(follower *self);

#endif
