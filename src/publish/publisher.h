/* The inside of a publisher. */
#ifndef GOVMARK_PUBLISH_PUBLISHER_H
#define GOVMARK_PUBLISH_PUBLISHER_H

#include <stdatomic.h>

#include "publish/target.h"

/* How a job's Govuk-Request-Id begins. The API's messages repeat it, so ours can be told. */
#define REQUEST_ID_PREFIX "govmark-"

typedef struct {
    govmark_selection selection;
    char *id;
    char *actor;
} page_request;

struct govmark_publisher {
    const publish_target *target; /* NULL until one is set */
    char *target_name;            /* the target's own, or a folder's absolute path */
    endpoint *address;            /* of a target that is called */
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

/* A client for the publisher's address, with its settings. */
client *publisher_client(const govmark_publisher *self, govmark_error **error);

/* The path of the folder that is the target, or NULL. */
const char *publisher_folder(const govmark_publisher *self);

/* Shows each of these rows to the observer, and empties the array. */
void publisher_report(govmark_publisher *self, json_t *rows);

/* Takes over `fields`. */
void publisher_show_progress(govmark_publisher *self, json_t *fields);

/* Whether it has been woken since the last time that it asked. */
bool publisher_was_woken(govmark_publisher *self);

/* How often to look for work that another process has queued, or has in hand and may give back. */
enum { WATCH_INTERVAL_MS = 1000, SHARING_INTERVAL_MS = 100 };

/* ---- selection.c ---- */

/* Fills the store's selection from the requests, and forgets them. */
bool publisher_gather(govmark_publisher *self, govmark_store *store,
                      govmark_error **error) MUST_CHECK;

/* ---- stale.c ---- */

bool publisher_select_stale(govmark_publisher *publisher, govmark_store *store, const char *actor,
                            govmark_error **error) MUST_CHECK;

/* ---- run.c ---- */

/* Works the queue. When `watching`, only a stop or an error ends the run. */
bool publisher_work(govmark_publisher *publisher, const queue_worker *worker, bool watching,
                    govmark_error **error) MUST_CHECK;

/* ---- reading.c ---- */

/* Something that only reads the Publishing API, with no queue. */
typedef struct {
    /* Gives the path to GET, which is taken over, and sets its tag. NULL if there is none now. */
    char *(*next)(void *context, void **tag);

    /* Receives each reply, REPLY_OK or REPLY_REFUSED, with its path's tag. */
    bool (*take)(void *context, void *tag, const api_reply *reply, govmark_error **error);
    void *context;
    govmark_store *store; /* which knows of pauses that the API has asked for */
} api_reader;

/*
 * Reads at the publisher's `jobs` and `rate` until there is nothing to ask or to wait for. Faults
 * are retried for its `wait`. Then, or at a stop, it fails, and some tags never come back.
 */
bool publisher_read(govmark_publisher *publisher, const api_reader *reader,
                    govmark_error **error) MUST_CHECK;

#endif
