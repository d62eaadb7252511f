/* The queue as an operator sees it: listing, retrying and dropping. */
#include "store/db.h"
#include "store/queue.h"

// clang-format off
#define OF_EDITION(column)                                                                         \
    " (SELECT " column " FROM editions WHERE content_id = q.content_id"                            \
    "  AND q.locale IN (locale, '') ORDER BY stage DESC, locale <> 'en' LIMIT 1) AS " column ","

#define JOB_COLUMNS                                                                                \
    " kind, content_id, nullif(locale, '') AS locale," OF_EDITION("base_path") OF_EDITION("title") \
    " status, reason,"                                                                             \
    " (SELECT group_concat(cause, '; ') FROM (SELECT cause FROM queue_causes WHERE job = q.id"     \
    "  GROUP BY cause ORDER BY min(generation))) AS cause, queued_at, attempts"
// clang-format on

json_t *queue_describe(govmark_store *store, int64_t job, govmark_error **error)
{
    json_t *row = NULL;
    if (db_row(store, "SELECT" JOB_COLUMNS " FROM queue AS q WHERE id = ?1", DB_VALUES(DB_INT(job)),
               &row, error) &&
        !row)
        fail(error, GOVMARK_ERROR_STORE, "%s: a job in hand has left the queue", store->path);
    return row;
}

bool store_list_queue(govmark_store *store, const char *status, paging *page,
                      govmark_row_visitor visit, void *context, govmark_error **error)
{
    static const char *const statuses[] = {"waiting", "held", "failed", NULL};
    if (status && !g_strv_contains(statuses, status))
        return fail(error, GOVMARK_ERROR_INPUT, "a status is waiting, held or failed, not '%s'",
                    status);
    return db_report_page(store,
                          "SELECT id," JOB_COLUMNS " FROM queue AS q"
                          " WHERE status = ifnull(?1, status) AND id > ?2 AND ?3 IS NOT NULL"
                          " ORDER BY id",
                          DB_VALUES(DB_TEXT(status)), page, visit, context, error);
}

bool govmark_list_queue(govmark_store *store, const char *status, govmark_row_visitor visit,
                        void *context, govmark_error **error)
{
    return store_list_queue(store, status, NULL, visit, context, error);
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

/* ---- Retrying and dropping ---- */

typedef struct {
    const char *document;
    const char *locale;
    const char *actor;
    bool (*act)(govmark_store *store, int64_t job, const char *actor, govmark_error **error);
    govmark_row_visitor visit;
    void *context;
} action;

static bool retry(govmark_store *store, int64_t job, G_GNUC_UNUSED const char *actor,
                  govmark_error **error)
{
    return db_run(store,
                  "UPDATE queue SET status = 'waiting', reason = NULL, attempts = 0, retry_at = 0,"
                  " not_before = 0 WHERE id = ?1",
                  DB_VALUES(DB_INT(job)), error);
}

/* Without its plan, nothing would put back a draft that the page's calls have displaced. */
static bool drop(govmark_store *store, int64_t job, const char *actor, govmark_error **error)
{
    int64_t is_part_way = 0;
    const db_value *id = DB_VALUES(DB_INT(job));
    if (!db_number(store,
                   "SELECT worker IS NOT NULL OR id IN (SELECT job FROM plans) FROM queue"
                   " WHERE id = ?1",
                   id, &is_part_way, error))
        return false;
    if (is_part_way)
        return fail(error, GOVMARK_ERROR_REFUSED,
                    "it is part-way through being sent; let 'govmark republish' finish it");

    g_autofree char *reason = actor ? g_strconcat("dropped by ", actor, NULL) : NULL;
    return store_log_job(store, job, G_MAXINT64, "dropped", reason, error) &&
           db_run(store, "DELETE FROM queue WHERE id = ?1", id, error);
}

/* A job can outlast its editions, so a content id need not be that of a stored one. */
static GArray *find_jobs(govmark_store *store, const action *wanted, govmark_error **error)
{
    reference named = {0};
    if (wanted->document && !edition_reference(wanted->document, &named, error))
        return NULL;

    g_autoptr(GArray) jobs = g_array_new(FALSE, FALSE, sizeof(int64_t));
    db_query rows = db_start(
        store,
        wanted->document ? "SELECT id FROM queue WHERE locale = ifnull(?1, locale) AND content_id IN"
                           " (SELECT ?2 UNION SELECT content_id FROM editions WHERE id = ?3)"
                         : "SELECT id FROM queue WHERE locale = ifnull(?1, locale)"
                           " AND status IN ('held', 'failed') AND ?3 = 0 ORDER BY id",
        DB_VALUES(DB_TEXT(wanted->locale), DB_TEXT(named.content_id), DB_INT(named.id)));
    while (db_next(&rows))
        g_array_append_vals(jobs, &(int64_t){db_int(&rows, 0)}, 1);
    return db_finish(&rows, error) ? g_steal_pointer(&jobs) : NULL;
}

static bool act_on_each(govmark_store *store, const action *wanted, json_t *rows,
                        govmark_error **error)
{
    g_autoptr(GArray) jobs = find_jobs(store, wanted, error);
    if (!jobs)
        return false;
    if (wanted->document && jobs->len == 0)
        return fail(error, GOVMARK_ERROR_NOT_FOUND, "nothing is queued for %s", wanted->document);

    for (guint i = 0; i < jobs->len; i++) {
        int64_t job = g_array_index(jobs, int64_t, i);
        json_t *row = queue_describe(store, job, error);
        if (json_array_append_new(rows, row) != 0)
            return false;
        if (!wanted->act(store, job, wanted->actor, error))
            return error_prefix(error, "%s", field_text(row, "content_id"));
    }
    return true;
}

/* The jobs are shown only once the whole action is committed. */
static bool act(govmark_store *store, const action *wanted, govmark_error **error)
{
    g_autoptr(json_t) rows = json_array();
    if (!store_begin(store, error) ||
        !store_end(store, act_on_each(store, wanted, rows, error), error))
        return false;

    for (size_t i = 0; wanted->visit && i < json_array_size(rows); i++)
        if (!row_visit(json_incref(json_array_get(rows, i)), wanted->visit, wanted->context))
            break;
    return true;
}

bool govmark_queue_retry(govmark_store *store, const char *document, const char *locale,
                         govmark_row_visitor visit, void *context, govmark_error **error)
{
    return act(store, &(action){document, locale, NULL, retry, visit, context}, error);
}

bool govmark_queue_drop(govmark_store *store, const char *document, const char *locale,
                        const char *actor, govmark_row_visitor visit, void *context,
                        govmark_error **error)
{
    return actor_check(actor, error) &&
           act(store, &(action){document, locale, actor, drop, visit, context}, error);
}
