/* Republishing the pages in the queue. */
#ifndef GOVMARK_PUBLISH_H
#define GOVMARK_PUBLISH_H

#include "store.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Works through a store's queue. Several may work one store, in one process or in many. */
typedef struct govmark_publisher govmark_publisher;

/* A publisher has no target at first: there is no default address. */
GOVMARK_CHECKED govmark_publisher *govmark_publisher_new(govmark_error **error);
GOVMARK_API void govmark_publisher_free(govmark_publisher *publisher);

/* Sends to the Publishing API at `url`. `token` may be NULL. No connection is made yet. */
GOVMARK_CHECKED bool govmark_publisher_set_api(govmark_publisher *publisher, const char *url,
                                               const char *token, govmark_error **error);

/*
 * Tells the app at `url` which pages to republish, and leaves the Publishing API to it. `token` may
 * be NULL. Changes to link sets stay in the queue.
 */
GOVMARK_CHECKED bool govmark_publisher_set_notify(govmark_publisher *publisher, const char *url,
                                                  const char *token, govmark_error **error);

/* Writes each live page under a folder instead, as a content item and an HTML page. */
GOVMARK_CHECKED bool govmark_publisher_set_folder(govmark_publisher *publisher, const char *path,
                                                  govmark_error **error);

/* Trusts the certificate authorities in this file, in place of the system's. */
GOVMARK_API void govmark_publisher_set_ca_file(govmark_publisher *publisher, const char *path);

/* What an operator should be told about the target, or NULL. */
GOVMARK_API const char *govmark_publisher_warning(const govmark_publisher *publisher);

#define GOVMARK_MAX_JOBS 256

/* How many pages are in hand at once: 8 at first, and kept from 1 to GOVMARK_MAX_JOBS. */
GOVMARK_API void govmark_publisher_set_jobs(govmark_publisher *publisher, int jobs);

/* The most calls to start in a second. At first it is 0, for no limit. */
GOVMARK_API void govmark_publisher_set_rate(govmark_publisher *publisher, double calls);

/* How long a run keeps retrying after the last page that it finished: 60 seconds at first. */
GOVMARK_API void govmark_publisher_set_wait(govmark_publisher *publisher, double seconds);

/* How long one call may take: 20 seconds at first. */
GOVMARK_API void govmark_publisher_set_timeout(govmark_publisher *publisher, double seconds);

/* Makes a run override the holds on the selected pages, or with no selection on all queued. */
GOVMARK_API void govmark_publisher_set_force(govmark_publisher *publisher, bool force);

/*
 * Calls `observe`, on the running thread, with {"outcome", "reason", "kind", "content_id",
 * "locale", "base_path", "cause"} as each piece of work ends. The outcome is one of history's, or
 * "waiting" for work that is put off, or "error" (with only a reason) from govmark_publisher_watch.
 * Returning false acts as govmark_publisher_stop. `context` is kept.
 */
GOVMARK_API void govmark_publisher_set_observer(govmark_publisher *publisher,
                                                govmark_row_visitor observe, void *context);

/* Shows `visit` {checked} now and then while it looks for stale pages, and then {done, total}. */
GOVMARK_API void govmark_publisher_set_progress(govmark_publisher *publisher,
                                                govmark_row_visitor visit, void *context);

typedef enum {
    GOVMARK_SELECT_ALL = 1, /* every page with a live edition or a draft */
    GOVMARK_SELECT_STALE,   /* those that now render differently from what was last sent */
    GOVMARK_SELECT_CONTACT, /* those that embed the contact whose number or content id is `id` */
    GOVMARK_SELECT_EDITION, /* edition `id` in each locale: if not a draft, its whole document */
} govmark_selection;

/* Adds to the pages that the next run queues before it starts. `id` and `actor` may be NULL. */
GOVMARK_API void govmark_publisher_select(govmark_publisher *publisher, govmark_selection selection,
                                          const char *id, const char *actor);

/*
 * Works until nothing is waiting, the wait runs out or it is stopped. After the waiting pages, it
 * looks at held ones again. Pages that are held, fail or are left waiting are no error: they stay
 * in the queue. A refused token or a bad store is one.
 */
GOVMARK_CHECKED bool govmark_publisher_run(govmark_publisher *publisher, govmark_store *store,
                                           govmark_error **error);

/*
 * Shows the observer what a run would take up, with the outcome "waiting", or "failed" for a page
 * that cannot be rendered. It needs no target, makes no call and changes nothing.
 */
GOVMARK_CHECKED bool govmark_publisher_preview(govmark_publisher *publisher, govmark_store *store,
                                               govmark_error **error);

/* Works until it is stopped, and looks for new work each second. After an error it starts over. */
GOVMARK_API void govmark_publisher_watch(govmark_publisher *publisher, govmark_store *store);

/*
 * Any thread or signal handler may call these two. Waking says that there is new work. Stopping is
 * final: no new page is begun, and pages that are part-way are finished unless a call fails.
 */
GOVMARK_API void govmark_publisher_wake(govmark_publisher *publisher);
GOVMARK_API void govmark_publisher_stop(govmark_publisher *publisher);

#ifdef __cplusplus
}
#endif

#endif
