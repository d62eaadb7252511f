/* The publisher that works the queue behind a server, on a thread of its own. */
#ifndef GOVMARK_SERVE_WORKER_H
#define GOVMARK_SERVE_WORKER_H

#include "store/store.h"

typedef struct server_worker server_worker;

/* Starts the server's publisher on `store`, opened again. What it does goes to the server's log and
 * counters. */
server_worker *worker_start(govmark_server *server, const govmark_store *store,
                            govmark_error **error) MUST_CHECK;

/* Stops it, waits for the pages that it has in hand, and frees it. */
void worker_finish(server_worker *worker);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(server_worker, worker_finish)

/* Where it sends pages: "api", "notify" or "folder". */
const char *worker_target(const server_worker *worker);

/* Why it can send nothing at all, such as a refused token, or NULL. Any thread may ask. */
char *worker_fault(server_worker *worker);

#endif
