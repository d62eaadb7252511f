/* The work that changes have caused, as an operator sees it. */
#ifndef GOVMARK_QUEUE_H
#define GOVMARK_QUEUE_H

#include "store.h"

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Unfinished work, oldest first: {kind, content_id, locale, base_path, title, status, reason,
 * cause, queued_at, attempts}. `kind` is page or link_set. `status` is waiting, held or failed;
 * the argument chooses one of them, or is NULL for all.
 */
GOVMARK_CHECKED bool govmark_list_queue(govmark_store *store, const char *status,
                                        govmark_row_visitor visit, void *context,
                                        govmark_error **error);

/* One row: {waiting, held, failed, oldest_waiting_seconds}. */
GOVMARK_CHECKED bool govmark_summarise_queue(govmark_store *store, govmark_row_visitor visit,
                                             void *context, govmark_error **error);

/*
 * These three act on the jobs of `document`, which is a base path, an edition's number or a content
 * id, or with NULL on every job that is held or has failed. `locale` may be NULL. `visit` is shown
 * each job as it was. Naming a document that is not queued is GOVMARK_ERROR_NOT_FOUND.
 */

/* Makes jobs wait for the next run, which judges them afresh, whatever Retry-After has asked. */
GOVMARK_CHECKED bool govmark_queue_retry(govmark_store *store, const char *document,
                                         const char *locale, govmark_row_visitor visit,
                                         void *context, govmark_error **error);

/* Makes the next run that takes them overwrite whatever held them, and says so in the history. */
GOVMARK_CHECKED bool govmark_queue_force(govmark_store *store, const char *document,
                                         const char *locale, const char *actor,
                                         govmark_row_visitor visit, void *context,
                                         govmark_error **error);

/*
 * Gives jobs up, and says so in the history. A job that a run has in hand is GOVMARK_ERROR_REFUSED,
 * and so, unless `force`, is a page that was left part-way.
 */
GOVMARK_CHECKED bool govmark_queue_drop(govmark_store *store, const char *document,
                                        const char *locale, const char *actor, bool force,
                                        govmark_row_visitor visit, void *context,
                                        govmark_error **error);

#ifdef __cplusplus
}
#endif

#endif
