/* Taking jobs from the queue, and giving them back. */
#include <string.h>

#include "store/db.h"
#include "store/queue/queue.h"

static int64_t now_ms(void)
{
    return g_get_real_time() / 1000;
}

/* ?1 is the worker, ?2 the time, ?3 whether jobs that were put off will do, ?4 "to the API". */
#define IS_FREE                                                                                    \
    " status = 'waiting' AND worker IS NULL AND ifnull(forced_by, ?1) = ?1 AND retry_at <= ?2"     \
    " AND (?3 OR attempts = 0)"

static const char CLAIM[] =
    "UPDATE queue SET worker = ?1 WHERE id = ifnull("
    " (SELECT id FROM plans CROSS JOIN queue ON id = job WHERE ?4 AND" IS_FREE " LIMIT 1),"
    " (SELECT id FROM queue WHERE" IS_FREE " AND id NOT IN (SELECT job FROM plans)"
    "  AND (?4 OR kind = 'page') ORDER BY priority, id LIMIT 1))"
    " RETURNING id, kind = 'page', content_id, locale, generation, attempts, send_live,"
    " forced_by IS NOT NULL";

bool queue_claim(const queue_worker *worker, claim_filter filter, queued_job *job,
                 govmark_error **error)
{
    *job = (queued_job){0};
    db_query row =
        db_start(worker->store, CLAIM,
                 DB_VALUES(DB_INT(worker->id), DB_INT(now_ms()), DB_INT(filter != CLAIM_UNTRIED),
                           DB_INT(filter != CLAIM_FOR_FOLDER)));
    if (db_next(&row)) {
        *job = (queued_job){
            .id = db_int(&row, 0),
            .kind = db_int(&row, 1) ? JOB_PAGE : JOB_LINK_SET,
            .generation = db_int(&row, 4),
            .attempts = (int)db_int(&row, 5),
            .send_live = db_int(&row, 6),
            .forced = db_int(&row, 7),
        };
        g_strlcpy(job->content_id, db_text(&row, 2), sizeof job->content_id);
        g_strlcpy(job->locale, db_text(&row, 3), sizeof job->locale);
    }
    return db_finish(&row, error);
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

/* A job that another run has forced in the meantime is left waiting for that run. */
static bool release(govmark_store *store, const queued_job *job, const char *status,
                    const char *reason, govmark_error **error)
{
    return db_run(
        store,
        "UPDATE queue SET (status, reason) ="
        "  (SELECT iif(again, 'waiting', ?3), iif(again, NULL, ?4) FROM"
        "   (SELECT generation > ?2 OR forced_by <> worker AS again)),"
        " forced_by = iif(generation > ?2, forced_by, nullif(forced_by, worker)),"
        " worker = NULL, attempts = 0 WHERE id = ?1",
        DB_VALUES(DB_INT(job->id), DB_INT(job->generation), DB_TEXT(status), DB_TEXT(reason)),
        error);
}

bool queue_finish(govmark_store *store, const queued_job *job, const char *outcome,
                  const char *reason, govmark_error **error)
{
    const db_value *values = DB_VALUES(DB_INT(job->id), DB_INT(job->generation));
    if (!store_log_job(store, job->id, job->generation, outcome, reason, error) ||
        !db_run(store, "DELETE FROM queue WHERE id = ?1 AND generation = ?2", values, error))
        return false;
    if (sqlite3_changes(store->db) > 0)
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
                   int64_t delay_ms, int64_t asked_ms, govmark_error **error)
{
    /* The clock is read rounded down, and a delay that was asked for must not end early. */
    int64_t now = now_ms() + 1;
    return db_run(store,
                  "UPDATE queue SET worker = NULL, attempts = attempts + 1, reason = ?2,"
                  " retry_at = ?3, not_before = ?4 WHERE id = ?1",
                  DB_VALUES(DB_INT(job->id), DB_TEXT(reason), DB_INT(now + delay_ms),
                            DB_INT(asked_ms ? now + asked_ms : 0)),
                  error);
}

bool queue_end_delays(govmark_store *store, govmark_error **error)
{
    return db_run(store, "UPDATE queue SET retry_at = not_before, attempts = 0 WHERE attempts > 0",
                  NULL, error);
}

/* The first test stops at the first job that is due, so a long queue is seldom read through. */
bool queue_next_due(govmark_store *store, int64_t *due_ms, govmark_error **error)
{
    return db_number(store,
                     "SELECT coalesce("
                     " (SELECT 0 FROM queue WHERE status = 'waiting' AND retry_at <= ?1),"
                     " (SELECT min(retry_at) - ?1 FROM queue WHERE status = 'waiting'), -1)",
                     DB_VALUES(DB_INT(now_ms())), due_ms, error);
}

bool queue_count_waiting(govmark_store *store, int64_t *count, govmark_error **error)
{
    return db_number(store, "SELECT count(*) FROM queue WHERE status = 'waiting'", NULL, count,
                     error);
}

bool queue_count_in_hand(govmark_store *store, int64_t *count, govmark_error **error)
{
    return db_number(store, "SELECT count(*) FROM queue WHERE worker IS NOT NULL", NULL, count,
                     error);
}
