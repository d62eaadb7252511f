/* A server's message queue. Each of these does nothing if it has none. */
#ifndef GOVMARK_SERVE_FOLLOW_H
#define GOVMARK_SERVE_FOLLOW_H

#include "serve/server.h"

bool follow_start(govmark_server *server, const govmark_store *store,
                  govmark_error **error) MUST_CHECK;
void follow_finish(govmark_server *server);

/* As follower_state() gives it, or NULL. */
json_t *follow_state(govmark_server *server);

void follow_append_metrics(GString *out, govmark_server *server);

#endif
