/* The HTTP service. */
#ifndef GOVMARK_SERVE_H
#define GOVMARK_SERVE_H

#include "publish.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A store's API and pages over HTTP, with a publisher working its queue in the background. */
typedef struct govmark_server govmark_server;

GOVMARK_CHECKED govmark_server *govmark_server_new(govmark_error **error);
GOVMARK_API void govmark_server_free(govmark_server *server);

/*
 * What every request but a health check must carry. Without one the server changes nothing, runs
 * no publisher and serves only this machine. Set it before listening.
 */
GOVMARK_API void govmark_server_set_token(govmark_server *server, const char *token);

/* The publisher is kept. The server becomes its observer, and stops it when it stops itself. */
GOVMARK_API void govmark_server_set_publisher(govmark_server *server, govmark_publisher *publisher);

/* Lays a JSON rules file over the rules that links are expanded by. */
GOVMARK_CHECKED bool govmark_server_add_link_rules(govmark_server *server, const char *json,
                                                   size_t length, govmark_error **error);

/*
 * Calls `log`, on many threads at once, with a row {at, event, ...} for each "request", for each
 * outcome of a "republish", and at the "start" and the "stop". `context` is kept.
 */
GOVMARK_API void govmark_server_set_logger(govmark_server *server, govmark_row_visitor log,
                                           void *context);

/* The longest request body: 16 MiB at first. */
GOVMARK_API void govmark_server_set_max_body(govmark_server *server, size_t bytes);

/* How many connections may be open at once: 256 at first. */
GOVMARK_API void govmark_server_set_max_connections(govmark_server *server, unsigned count);

/* How long a client has to send a request's head, and then its body: 30 seconds at first. */
GOVMARK_API void govmark_server_set_idle_timeout(govmark_server *server, unsigned seconds);

/* Listens on "HOST:PORT", "[HOST]:PORT" or, on 127.0.0.1, "PORT". Port 0 picks a free one. */
GOVMARK_CHECKED bool govmark_server_listen(govmark_server *server, const char *address,
                                           govmark_error **error);

/* Where it is listening, such as "http://127.0.0.1:8080", or NULL. */
GOVMARK_API const char *govmark_server_url(const govmark_server *server);

/*
 * Serves until it is stopped, then finishes the requests and the pages that are under way. A
 * server runs once. Its threads open connections of their own to the store's file.
 */
GOVMARK_CHECKED bool govmark_server_run(govmark_server *server, govmark_store *store,
                                        govmark_error **error);

/* Any thread or signal handler may call this. */
GOVMARK_API void govmark_server_stop(govmark_server *server);

#ifdef __cplusplus
}
#endif

#endif
