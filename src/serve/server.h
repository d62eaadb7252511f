/*
 * What the threads of a server share. Each connection has a thread, so a request that waits for the
 * disk holds up no other.
 */
#ifndef GOVMARK_SERVE_SERVER_H
#define GOVMARK_SERVE_SERVER_H

#include <stdatomic.h>

#include "follow/follower.h"
#include "serve/deadlines.h"
#include "serve/metrics.h"
#include "serve/pool.h"
#include "serve/worker.h"

struct govmark_server {
    /* Settings, which do not change while it runs. */
    char *token_digest; /* NULL if there is no token */
    govmark_publisher *publisher;
    follower *follower;    /* NULL without a message queue */
    GPtrArray *link_rules; /* of GBytes of JSON */
    govmark_row_visitor log;
    void *log_context;
    size_t max_body;
    unsigned max_connections, idle_seconds;

    int listener;    /* a socket, or -1 */
    int stop_signal; /* an eventfd */
    char *url;
    char *stylesheet, *content_security_policy;

    /* These last only while it runs. */
    store_pool *readers, *writers; /* no writers without a token */
    server_worker *worker;         /* NULL without a publisher, or if nothing can write */

    deadline_set *deadlines;
    counter_set *counters;
    GMutex readiness_lock;    /* held while the store is tried for a health check */
    atomic_size_t body_bytes; /* held for requests that are under way */
    atomic_int open_requests;
    atomic_bool is_draining;
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(govmark_server, govmark_server_free)

/* Logs an event with these fields, and releases them. */
void server_log(const govmark_server *server, const char *event, json_t *fields);

/* The default options with the server's rules laid over them. */
govmark_link_options *server_link_options(const govmark_server *server,
                                          govmark_error **error) MUST_CHECK;

#endif
