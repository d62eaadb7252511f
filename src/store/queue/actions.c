/* What an operator can do to jobs: retry, force and drop. */
#include "store/db.h"
#include "store/queue/queue.h"

typedef struct action action;
struct action {
    bool (*act)(govmark_store *store, int64_t job, const action *wanted, govmark_error **error);
    const char *document;
    const char *locale;
    govmark_row_visitor visit;
    void *context;
    const char *actor;
    bool force;
    bool ends_pauses;
};

static bool retry(govmark_store *store, int64_t job, G_GNUC_UNUSED const action *wanted,
                  govmark_error **error)
{
    return db_run(store,
                  "UPDATE queue SET status = 'waiting', reason = NULL, attempts = 0, retry_at = 0"
                  " WHERE id = ?1",
                  DB_VALUES(DB_INT(job)), error);
}

static bool override_hold(govmark_store *store, int64_t job, const action *wanted,
                          govmark_error **error)
{
    g_autofree char *reason = wanted->actor ? g_strconcat("forced by ", wanted->actor, NULL) : NULL;
    return store_log_job(store, job, G_MAXINT64, "forced", reason, error) &&
           db_run(
               store,
               "UPDATE queue SET status = 'waiting', reason = NULL, is_forced = true WHERE id = ?1",
               DB_VALUES(DB_INT(job)), error);
}

/* Without its plan, nothing would put back a draft that the page's calls have displaced. */
static bool drop(govmark_store *store, int64_t job, const action *wanted, govmark_error **error)
{
    int64_t worker = 0;
    bool has_plan = false;
    const db_value *id = DB_VALUES(DB_INT(job));
    if (!db_number(store, "SELECT worker FROM queue WHERE id = ?1", id, &worker, error) ||
        !db_exists(store, "SELECT 1 FROM plans WHERE job = ?1", id, &has_plan, error))
        return false;
    if (worker)
        return fail(error, GOVMARK_ERROR_REFUSED, "it is being sent at this moment");
    if (has_plan && !wanted->force)
        return fail(error, GOVMARK_ERROR_REFUSED,
                    "it is part-way through being sent, so the API may be left with the wrong "
                    "draft; let 'govmark republish' finish it, or drop it with --force");

    g_autofree char *reason =
        wanted->actor ? g_strconcat("dropped by ", wanted->actor, NULL) : NULL;
    return queue_keep_draft(store, job, error) &&
           store_log_job(store, job, G_MAXINT64, "dropped", reason, error) &&
           db_run(store, "DELETE FROM queue WHERE id = ?1", id, error);
}

/* ?1 is a locale. A job can outlast its editions, so a content id need not be of a stored one. */
#define SELECT_JOBS(condition)                                                                     \
    "SELECT id FROM queue AS q WHERE locale = ifnull(?1, locale) AND " condition " ORDER BY id"

static const char JOBS_SET_ASIDE[] = SELECT_JOBS("status IN ('held', 'failed') AND ?2 IS NULL");
static const char JOBS_OF_DOCUMENT[] =
    SELECT_JOBS("content_id IN (SELECT ?2 UNION SELECT content_id FROM editions WHERE id = ?2)");
static const char JOBS_AT_PATH[] =
    SELECT_JOBS("EXISTS (SELECT 1 FROM editions WHERE content_id = q.content_id"
                " AND q.locale IN (locale, '') AND rtrim(base_path, '/') = rtrim(?2, '/'))");

static GArray *find_jobs(govmark_store *store, const action *wanted, govmark_error **error)
{
    const char *name = wanted->document;
    g_autofree char *path = name && names_a_path(name) ? path_named(name) : NULL;
    bool is_id = name && !path;
    reference named;
    if (is_id && !edition_reference(name, &named, error))
        return NULL;

    g_autoptr(GArray) jobs = g_array_new(FALSE, FALSE, sizeof(int64_t));
    const char *sql = is_id ? JOBS_OF_DOCUMENT : JOBS_AT_PATH;
    db_query rows =
        db_start(store, name ? sql : JOBS_SET_ASIDE,
                 DB_VALUES(DB_TEXT(wanted->locale), is_id ? db_target(&named) : DB_TEXT(path)));
    while (db_next(&rows))
        g_array_append_vals(jobs, &(int64_t){db_int(&rows, 0)}, 1);
    return db_finish(&rows, error) ? g_steal_pointer(&jobs) : NULL;
}

static bool act_on_each(govmark_store *store, const action *wanted, json_t *rows,
                        govmark_error **error)
{
    g_autoptr(GArray) jobs = find_jobs(store, wanted, error);
    if (!jobs || !queue_release_dead(store, error))
        return false;
    if (wanted->ends_pauses && !queue_end_pauses(store, error))
        return false;
    if (wanted->document && jobs->len == 0)
        return fail(error, GOVMARK_ERROR_NOT_FOUND, "nothing is queued for %s", wanted->document);

    for (guint i = 0; i < jobs->len; i++) {
        int64_t job = g_array_index(jobs, int64_t, i);
        json_t *row = queue_describe(store, job, error);
        if (json_array_append_new(rows, row) != 0)
            return false;
        if (!wanted->act(store, job, wanted, error))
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

    if (wanted->visit)
        rows_visit(rows, wanted->visit, wanted->context);
    return true;
}

bool govmark_queue_retry(govmark_store *store, const char *document, const char *locale,
                         govmark_row_visitor visit, void *context, govmark_error **error)
{
    return act(store, &(action){retry, document, locale, visit, context, .ends_pauses = true},
               error);
}

bool govmark_queue_force(govmark_store *store, const char *document, const char *locale,
                         const char *actor, govmark_row_visitor visit, void *context,
                         govmark_error **error)
{
    return actor_check(actor, error) &&
           act(store, &(action){override_hold, document, locale, visit, context, actor}, error);
}

bool govmark_queue_drop(govmark_store *store, const char *document, const char *locale,
                        const char *actor, bool force, govmark_row_visitor visit, void *context,
                        govmark_error **error)
{
    return actor_check(actor, error) &&
           act(store, &(action){drop, document, locale, visit, context, actor, force}, error);
}
