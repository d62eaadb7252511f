/* Reports that bring several subjects together, for people to browse. They write nothing. */
#ifndef GOVMARK_STORE_VIEWS_VIEWS_H
#define GOVMARK_STORE_VIEWS_VIEWS_H

#include "store/store.h"

/* ---- edition_search.c ---- */

/*
 * The rows of store_list_dependents() for the editions that have each word of `search`, which is
 * valid UTF-8, in their title or path; or that have the whole as their number or content id.
 */
bool store_search_editions(govmark_store *store, const char *search, paging *page,
                           govmark_row_visitor visit, void *context,
                           govmark_error **error) MUST_CHECK;

/* ---- page_states.c ---- */

/*
 * Sets `republishing` in a row or a record with an edition's content_id, locale and state. It is
 * its job's status, or with no job "up-to-date", "notified" or "dropped". An edition that is never
 * sent gets null.
 */
bool store_add_page_state(govmark_store *store, json_t *edition, govmark_error **error) MUST_CHECK;

/*
 * How far a contact has got to its pages. `pages` has the number in each state, and `editions` at
 * most `limit` of them, beginning with those that are furthest from up to date.
 */
json_t *store_survey_pages(govmark_store *store, const char *contact, int64_t limit,
                           govmark_error **error) MUST_CHECK;

/* ---- queue_groups.c ---- */

/* A member that is 0 or NULL lets any job through. */
typedef struct {
    int64_t id;
    const char *status;
    const char *reason; /* as a group has it */
} job_query;

/* The rows of govmark_list_queue(). A row's cursor is its job's number. */
bool store_list_jobs(govmark_store *store, const job_query *filter, paging *page,
                     govmark_row_visitor visit, void *context, govmark_error **error) MUST_CHECK;

/*
 * Jobs by their status and the first sentence of their reason, worst and largest first:
 * {status, reason, count, shared_reason}. The last is the whole reason, if all have the same.
 */
bool store_list_job_groups(govmark_store *store, const job_query *filter, int64_t limit,
                           govmark_row_visitor visit, void *context,
                           govmark_error **error) MUST_CHECK;

#endif
