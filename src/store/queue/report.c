/* Describing the jobs in the queue. */
#include "store/db.h"
#include "store/queue/listing.h"
#include "store/queue/queue.h"
#include "store/views/views.h"

json_t *queue_describe(govmark_store *store, int64_t job, govmark_error **error)
{
    json_t *row = NULL;
    if (db_row(store, "SELECT" JOB_COLUMNS " FROM queue AS q WHERE id = ?1", DB_VALUES(DB_INT(job)),
               &row, error) &&
        !row)
        fail(error, GOVMARK_ERROR_STORE, "%s: a job in hand has left the queue", store->path);
    return row;
}

json_t *queue_list_causes(govmark_store *store, const queued_job *job, govmark_error **error)
{
    json_t *causes = NULL;
    bool listed =
        db_json(store,
                "SELECT json_group_array(cause) FROM (SELECT cause FROM queue_causes"
                " WHERE job = ?1 AND generation <= ?2 GROUP BY cause ORDER BY min(generation))",
                DB_VALUES(DB_INT(job->id), DB_INT(job->generation)), &causes, error);
    return listed ? causes : NULL;
}

bool govmark_list_queue(govmark_store *store, const char *status, govmark_row_visitor visit,
                        void *context, govmark_error **error)
{
    static const char *const statuses[] = {"waiting", "held", "failed", NULL};
    if (status && !g_strv_contains(statuses, status))
        return fail(error, GOVMARK_ERROR_INPUT, "a status is waiting, held or failed, not '%s'",
                    status);
    return store_list_jobs(store, &(job_query){.status = status}, NULL, visit, context, error);
}

bool govmark_summarise_queue(govmark_store *store, govmark_row_visitor visit, void *context,
                             govmark_error **error)
{
    return db_report(store,
                     "SELECT count(*) FILTER (WHERE status = 'waiting') AS waiting,"
                     " count(*) FILTER (WHERE status = 'held') AS held,"
                     " count(*) FILTER (WHERE status = 'failed') AS failed,"
                     " ifnull(max(0, strftime('%s') - strftime('%s',"
                     "  min(queued_at) FILTER (WHERE status = 'waiting'))), 0)"
                     "  AS oldest_waiting_seconds FROM queue",
                     NULL, visit, context, error);
}
