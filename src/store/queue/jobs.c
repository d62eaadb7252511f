/* Taking jobs from the queue, and giving them back. */
#include <string.h>

#include "store/db.h"
#include "store/queue/queue.h"

/* In these, ?1 is the time, ?2 to ?4 are a job_filter, and ?5 is the worker. */
#define FILTER_VALUES(filter)                                                                      \
    DB_INT(queue_now_ms()), DB_INT((filter).for_api), DB_INT((filter).only_untried),               \
        DB_INT((filter).only_owing)

// clang-format off
#define SUITS_TARGET " (?2 OR kind = 'page' AND id NOT IN (SELECT job FROM plans))"
#define IS_WANTED " status = 'waiting' AND NOT (?3 AND attempts > 0) AND" SUITS_TARGET
#define IS_FREE " worker IS NULL AND ifnull(forced_by, ?5) = ?5"

/* The two halves of the waiting jobs. Only the first can owe a draft. */
#define PART_WAY " FROM plans CROSS JOIN queue ON id = job WHERE (owes_draft OR NOT ?4) AND" IS_WANTED
#define NOT_BEGUN " FROM queue WHERE NOT ?4 AND id NOT IN (SELECT job FROM plans) AND" IS_WANTED

#define TAKE(choice)                                                                               \
    "UPDATE queue SET worker = ?5 WHERE id = " choice                                              \
    " RETURNING id, kind = 'page', content_id, locale, generation, queued_at, attempts,"           \
    " send_live, forced_by IS NOT NULL OR is_forced, status = 'held', owes_draft"

static const char CLAIM[] = TAKE(
    "ifnull((SELECT id" PART_WAY " AND retry_at <= ?1 AND" IS_FREE " LIMIT 1),"
    " (SELECT id" NOT_BEGUN " AND retry_at <= ?1 AND" IS_FREE " ORDER BY priority, id LIMIT 1))");

/* Backing off, the time between looks goes from five seconds to about ten minutes. */
static const char CLAIM_HELD[] = TAKE(
    "(SELECT id FROM queue INDEXED BY queue_holds WHERE status = 'held' AND looked_at < ?6"
    " AND (NOT ?7 OR looked_at + (5000 << min(looks, 7)) <= ?1) AND" SUITS_TARGET " AND" IS_FREE
    " ORDER BY looked_at LIMIT 1)");

/* The first two stop at the first job that is due, so a long queue is seldom read through. */
static const char NEXT_DUE[] =
    "SELECT coalesce((SELECT 0" PART_WAY " AND retry_at <= ?1),"
    " (SELECT 0" NOT_BEGUN " AND retry_at <= ?1),"
    " (SELECT min(retry_at) - ?1 FROM (SELECT retry_at" PART_WAY
    "  UNION ALL SELECT retry_at" NOT_BEGUN ")), -1)";
// clang-format on

static bool take(govmark_store *store, const char *sql, const db_value *values, queued_job *job,
                 govmark_error **error)
{
    *job = (queued_job){0};
    db_query row = db_start(store, sql, values);
    if (db_next(&row)) {
        *job = (queued_job){
            .id = db_int(&row, 0),
            .kind = db_int(&row, 1) ? JOB_PAGE : JOB_LINK_SET,
            .generation = db_int(&row, 4),
            .attempts = (int)db_int(&row, 6),
            .send_live = db_int(&row, 7),
            .forced = db_int(&row, 8),
            .is_held = db_int(&row, 9),
            .owes_draft = db_int(&row, 10),
        };
        g_strlcpy(job->content_id, db_text(&row, 2), sizeof job->content_id);
        g_strlcpy(job->locale, db_text(&row, 3), sizeof job->locale);
        g_strlcpy(job->queued_at, db_text(&row, 5), sizeof job->queued_at);
    }
    return db_finish(&row, error);
}

bool queue_claim(const queue_worker *worker, job_filter filter, queued_job *job,
                 govmark_error **error)
{
    return take(worker->store, CLAIM, DB_VALUES(FILTER_VALUES(filter), DB_INT(worker->id)), job,
                error);
}

bool queue_claim_held(const queue_worker *worker, job_filter filter, int64_t since_ms,
                      bool backs_off, queued_job *job, govmark_error **error)
{
    return take(
        worker->store, CLAIM_HELD,
        DB_VALUES(FILTER_VALUES(filter), DB_INT(worker->id), DB_INT(since_ms), DB_INT(backs_off)),
        job, error);
}

bool queue_next_due(govmark_store *store, job_filter filter, int64_t *due_ms, govmark_error **error)
{
    return db_number(store, NEXT_DUE, DB_VALUES(FILTER_VALUES(filter)), due_ms, error);
}

bool queue_keep_held(govmark_store *store, const queued_job *job, govmark_error **error)
{
    return db_run(store,
                  "UPDATE queue SET worker = NULL, looked_at = ?2, looks = looks + 1 WHERE id = ?1",
                  DB_VALUES(DB_INT(job->id), DB_INT(queue_now_ms())), error);
}

bool queue_lift_hold(govmark_store *store, queued_job *job, govmark_error **error)
{
    job->is_held = false;
    return db_run(store, "UPDATE queue SET status = 'waiting', reason = NULL WHERE id = ?1",
                  DB_VALUES(DB_INT(job->id)), error);
}

bool queue_refresh(govmark_store *store, queued_job *job, govmark_error **error)
{
    db_query row = db_start(store, "SELECT generation, send_live FROM queue WHERE id = ?1",
                            DB_VALUES(DB_INT(job->id)));
    if (db_next(&row)) {
        job->generation = db_int(&row, 0);
        job->send_live = db_int(&row, 1);
    }
    return db_finish(&row, error);
}

/* A job that has been forced in the meantime is left waiting for that. */
static bool release(govmark_store *store, const queued_job *job, const char *status,
                    const char *reason, govmark_error **error)
{
    return db_run(store,
                  "UPDATE queue SET (status, reason) ="
                  "  (SELECT iif(again, 'waiting', ?3), iif(again, NULL, ?4) FROM"
                  "   (SELECT generation > ?2 OR forced_by <> worker OR is_forced > ?5 AS again)),"
                  " forced_by = iif(generation > ?2, forced_by, nullif(forced_by, worker)),"
                  " is_forced = is_forced > ?5, worker = NULL, attempts = 0, owes_draft = false,"
                  " looked_at = ?6, looks = 0 WHERE id = ?1",
                  DB_VALUES(DB_INT(job->id), DB_INT(job->generation), DB_TEXT(status),
                            DB_TEXT(reason), DB_INT(job->forced), DB_INT(queue_now_ms())),
                  error);
}

bool queue_finish(govmark_store *store, const queued_job *job, const char *outcome,
                  const char *reason, govmark_error **error)
{
    const db_value *values = DB_VALUES(DB_INT(job->id), DB_INT(job->generation));
    if (!store_log_job(store, job->id, job->generation, outcome, reason, error) ||
        !db_run(store, "DELETE FROM queue WHERE id = ?1 AND generation = ?2", values, error))
        return false;
    if (db_changes(store) > 0)
        return true;

    return db_run(store, "DELETE FROM queue_causes WHERE job = ?1 AND generation <= ?2", values,
                  error) &&
           db_run(store,
                  "UPDATE queue SET queued_at ="
                  " ifnull((SELECT min(at) FROM queue_causes WHERE job = ?1), queued_at)"
                  " WHERE id = ?1 AND generation > ?2",
                  values, error) &&
           release(store, job, "waiting", NULL, error);
}

bool queue_set_aside(govmark_store *store, const queued_job *job, const char *status,
                     const char *reason, govmark_error **error)
{
    return store_log_job(store, job->id, job->generation, status, reason, error) &&
           release(store, job, status, reason, error);
}

bool queue_put_off(govmark_store *store, const queued_job *job, const char *reason,
                   int64_t delay_ms, govmark_error **error)
{
    return db_run(store,
                  "UPDATE queue SET worker = NULL, attempts = attempts + 1, reason = ?2,"
                  " retry_at = ?3, owes_draft = ?4 AND id IN (SELECT job FROM plans) WHERE id = ?1",
                  DB_VALUES(DB_INT(job->id), DB_TEXT(reason), DB_INT(queue_now_ms() + 1 + delay_ms),
                            DB_INT(job->owes_draft)),
                  error);
}

bool queue_end_delays(govmark_store *store, govmark_error **error)
{
    return db_run(store, "UPDATE queue SET retry_at = 0, attempts = 0 WHERE attempts > 0", NULL,
                  error);
}

bool queue_count_waiting(govmark_store *store, int64_t *count, govmark_error **error)
{
    return db_number(store, "SELECT count(*) FROM queue WHERE status = 'waiting'", NULL, count,
                     error);
}
