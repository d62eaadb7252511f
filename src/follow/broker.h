/* One connection to RabbitMQ, consuming one queue. After any failure it can only be closed. */
#ifndef GOVMARK_FOLLOW_BROKER_H
#define GOVMARK_FOLLOW_BROKER_H

#include "follow/address.h"

/* The most messages that the broker sends before it has heard what became of them. */
enum { BROKER_PREFETCH = 512 };

typedef struct broker broker;

typedef struct {
    uint64_t tag;
    char *key;
    uint64_t size;
    GString *body; /* empty if the size is past the limit */
} delivery;

/* Loads librabbitmq. Nothing else here may be called until this has succeeded. */
bool rabbitmq_load(govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* Connects, makes the durable queue if there is none, binds it to every key, and consumes it. */
broker *broker_open(const broker_address *address, const char *queue, size_t max_size,
                    govmark_error **error);

/* Whatever has been neither acknowledged nor rejected goes back to the queue. */
void broker_close(broker *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(broker, broker_close)

/*
 * Sets `*next` to a message that lasts until the next call, or to NULL if nothing comes for
 * `wait_ms`. Heartbeats are sent and listened for only in here.
 */
bool broker_receive(broker *self, int wait_ms, const delivery **next,
                    govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* Acknowledges this message, and every earlier one that has not been rejected. */
bool broker_acknowledge(broker *self, uint64_t tag,
                        govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* The broker drops it, or passes it to the queue's dead letter exchange. */
bool broker_reject(broker *self, uint64_t tag, govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
