/* The inside of a publisher. */
#ifndef GOVMARK_PUBLISH_PUBLISHER_H
#define GOVMARK_PUBLISH_PUBLISHER_H

#include <stdatomic.h>

#include "publish/http/endpoint.h"
#include "store/queue/queue.h"

typedef struct {
    govmark_selection selection;
    char *id;
    char *actor;
} page_request;

struct govmark_publisher {
    endpoint *api; /* the target is this or the folder */
    char *folder;  /* an absolute path */
    char *ca_file;

    int jobs;
    double rate, wait, timeout;
    bool force;
    GArray *requests; /* of page_request */

    govmark_row_visitor observe, progress;
    void *observe_context, *progress_context;
    int64_t done, total; /* in this run */

    int wake_fd;
    atomic_bool is_stopping;
};

/* Shows each of these rows to the observer, and empties the array. */
void publisher_report(govmark_publisher *self, json_t *rows);

/* Takes over `fields`. */
void publisher_show_progress(govmark_publisher *self, json_t *fields);

/* Whether it has been woken since the last time that it asked. */
bool publisher_was_woken(govmark_publisher *self);

/* Sleeps until it is woken or stopped, or the time is up. */
void publisher_sleep(govmark_publisher *self, int milliseconds);

/* How often to look for work that another process has queued, or has in hand and may give back. */
enum { WATCH_INTERVAL_MS = 1000, SHARING_INTERVAL_MS = 100 };

/* ---- selection.c ---- */

/* Fills the store's selection from the requests, and forgets them. */
bool publisher_gather(govmark_publisher *self, govmark_store *store,
                      govmark_error **error) MUST_CHECK;

/* ---- api_run.c and folder/run.c. When `watching`, only a stop or an error ends a run. ---- */

bool api_run(govmark_publisher *publisher, const queue_worker *worker, bool watching,
             govmark_error **error) MUST_CHECK;
bool folder_run(govmark_publisher *publisher, const queue_worker *worker, bool watching,
                govmark_error **error) MUST_CHECK;

#endif
