/* The queue as a worker sees it. Its writes belong to the caller's transaction. */
#ifndef GOVMARK_STORE_QUEUE_QUEUE_H
#define GOVMARK_STORE_QUEUE_QUEUE_H

#include "base/text.h"
#include "store/store.h"

/* ---- worker.c ---- */

/* One run's presence in a store. */
typedef struct {
    govmark_store *store;
    int64_t id;
    int lock_fd;
} queue_worker;

queue_worker *queue_join(govmark_store *store, govmark_error **error) MUST_CHECK;

/* The same as dying: any jobs still in hand are free for the next worker. */
void queue_leave(queue_worker *worker);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(queue_worker, queue_leave)

/* Frees the jobs of workers that have died. */
bool queue_release_dead(govmark_store *store, govmark_error **error) MUST_CHECK;

/* ---- jobs.c ---- */

typedef struct {
    int64_t id; /* 0 for no job */
    job_kind kind;
    char content_id[UUID_LENGTH + 1];
    char locale[16]; /* empty for a link set */
    int64_t generation;
    char queued_at[24];
    int attempts;
    bool send_live;
    bool forced;     /* holds are to be overridden */
    bool is_held;    /* it is in hand only for another look */
    bool owes_draft; /* it may have taken an editor's draft out of the API */
} queued_job;

/* Which jobs a run can take. */
typedef struct {
    bool for_api; /* if not, no link set, and no page that is part-way through the API's calls */
    bool only_untried; /* none that a fault has put off */
    bool only_owing;   /* only those that owe an editor a draft */
} job_filter;

/* Takes the next job that is due: those part-way first, then by priority, then by age. */
bool queue_claim(const queue_worker *worker, job_filter filter, queued_job *job,
                 govmark_error **error) MUST_CHECK;

/*
 * Takes the held job that has gone longest without a look, if it has had none since `since_ms`.
 * With `backs_off`, each look that finds it unchanged doubles the time to the next.
 */
bool queue_claim_held(const queue_worker *worker, job_filter filter, int64_t since_ms,
                      bool backs_off, queued_job *job, govmark_error **error) MUST_CHECK;

/* The two ends of another look. Neither writes the history. */
bool queue_keep_held(govmark_store *store, const queued_job *job, govmark_error **error) MUST_CHECK;
bool queue_lift_hold(govmark_store *store, queued_job *job, govmark_error **error) MUST_CHECK;

/* Takes in the changes that have been folded into a job since it was claimed. */
bool queue_refresh(govmark_store *store, queued_job *job, govmark_error **error) MUST_CHECK;

/* These two write the history. A job that a change has overtaken goes back to waiting. */
bool queue_finish(govmark_store *store, const queued_job *job, const char *outcome,
                  const char *reason, govmark_error **error) MUST_CHECK;
bool queue_set_aside(govmark_store *store, const queued_job *job, const char *status,
                     const char *reason, govmark_error **error) MUST_CHECK;

/* Gives a job back after a passing fault. */
bool queue_put_off(govmark_store *store, const queued_job *job, const char *reason,
                   int64_t delay_ms, govmark_error **error) MUST_CHECK;

/* Ends the delays of jobs that were put off. A target's pause stands. */
bool queue_end_delays(govmark_store *store, govmark_error **error) MUST_CHECK;

/* The milliseconds until such a job is due, whoever has it; or -1 if none is waiting. */
bool queue_next_due(govmark_store *store, job_filter filter, int64_t *due_ms,
                    govmark_error **error) MUST_CHECK;

bool queue_count_waiting(govmark_store *store, int64_t *count, govmark_error **error) MUST_CHECK;

/* ---- pauses.c: Retry-After, which binds every run that sends to a target ---- */

/* A longer pause that is in force already stands. */
bool queue_pause(govmark_store *store, const char *target_name, int64_t milliseconds,
                 govmark_error **error) MUST_CHECK;
bool queue_pause_left(govmark_store *store, const char *target_name, int64_t *milliseconds,
                      govmark_error **error) MUST_CHECK;
bool queue_end_pauses(govmark_store *store, govmark_error **error) MUST_CHECK;

/* The clock that the queue keeps its times by. */
static inline int64_t queue_now_ms(void)
{
    return g_get_real_time() / 1000;
}

/* ---- report.c ---- */

/* The job's distinct causes, oldest first, as an array of text. */
json_t *queue_list_causes(govmark_store *store, const queued_job *job,
                          govmark_error **error) MUST_CHECK;

/* Who the job is for and why: {kind, content_id, locale, base_path, cause}, among others. */
json_t *queue_describe(govmark_store *store, int64_t job, govmark_error **error) MUST_CHECK;

/* ---- pages.c ---- */

/* A job's plan, which is NULL when there is none. */
bool queue_get_plan(govmark_store *store, int64_t job, json_t **plan,
                    govmark_error **error) MUST_CHECK;
bool queue_set_plan(govmark_store *store, int64_t job, const json_t *plan,
                    govmark_error **error) MUST_CHECK;

/* Writes to the history that the live edition has gone out, and leaves the job only its draft. */
bool queue_note_live_sent(govmark_store *store, const queued_job *job, const char *remark,
                          govmark_error **error) MUST_CHECK;

/* Keeps in the history the draft that a job's plan saved, if any, for a person to review. */
bool queue_keep_draft(govmark_store *store, int64_t job, govmark_error **error) MUST_CHECK;

/* The {id, locale} of another translation's draft at a path, or live edition too; or NULL. */
bool store_find_translation_at(govmark_store *store, const queued_job *job, const char *base_path,
                               bool or_live, json_t **edition, govmark_error **error) MUST_CHECK;

/* Shows {content_id, locale} for each page with a live edition, in order of path. */
bool store_list_live_pages(govmark_store *store, govmark_row_visitor visit, void *context,
                           govmark_error **error) MUST_CHECK;

/* An array of {content_id, locale, is_live} for each page that has or had an edition at a path. */
json_t *store_list_pages_at(govmark_store *store, const char *base_path,
                            govmark_error **error) MUST_CHECK;

/* Whether any edition of the document that a link names is at this path, in any locale. */
bool store_has_had_path(govmark_store *store, const reference *page, const char *base_path,
                        bool *has_had, govmark_error **error) MUST_CHECK;

/* Whether a page is queued for a cause that ends with these words. */
bool queue_has_cause(govmark_store *store, const char *content_id, const char *locale,
                     const char *cause, bool *has_cause, govmark_error **error) MUST_CHECK;

/* A page's row of pages_sent, or an empty object. With no target, the API's or else any. */
json_t *store_get_receipt(govmark_store *store, const char *content_id, const char *locale,
                          const char *target_name, govmark_error **error) MUST_CHECK;

/* An empty `receipt` removes the row. */
bool store_set_receipt(govmark_store *store, const queued_job *job, const char *target_name,
                       const json_t *receipt, govmark_error **error) MUST_CHECK;

/* ---- selection.c: pages gathered for a run, with no lock until they are queued ---- */

bool selection_start(govmark_store *store, govmark_error **error) MUST_CHECK;

/* Shows {content_id, locale} for each page with an edition to send, or a receipt from `folder`. */
bool selection_list_pages(govmark_store *store, const char *folder, govmark_row_visitor visit,
                          void *context, govmark_error **error) MUST_CHECK;

bool selection_add(govmark_store *store, const job_request *page, govmark_error **error) MUST_CHECK;
bool selection_add_all(govmark_store *store, const char *folder, const char *actor,
                       govmark_error **error) MUST_CHECK;
bool selection_add_contact(govmark_store *store, const char *contact, const char *actor,
                           govmark_error **error) MUST_CHECK;
bool selection_add_edition(govmark_store *store, const char *edition, const char *actor,
                           govmark_error **error) MUST_CHECK;

/* Queues them, to be judged afresh if they were held. With `forced_by`, holds are overridden. */
bool selection_queue(govmark_store *store, int64_t forced_by, govmark_error **error) MUST_CHECK;

/* Overrides the holds on everything that is queued. */
bool queue_force_all(const queue_worker *worker, govmark_error **error) MUST_CHECK;

/* Shows {kind, content_id, locale, base_path, cause} for them and for what is waiting. */
bool selection_preview(govmark_store *store, bool with_held, govmark_row_visitor visit,
                       void *context, govmark_error **error) MUST_CHECK;

#endif
