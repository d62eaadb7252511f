/* Retrying, dropping and forcing one job or a group of them, all or nothing. */
#include "serve/api/handlers.h"

enum { JOBS_SHOWN = 10 };

typedef struct {
    const char *name;
    bool (*apply)(govmark_store *store, const char *content_id, const char *locale,
                  const char *actor, govmark_error **error);
} job_action;

static bool retry(govmark_store *store, const char *content_id, const char *locale,
                  G_GNUC_UNUSED const char *actor, govmark_error **error)
{
    return govmark_queue_retry(store, content_id, locale, NULL, NULL, error);
}

static bool drop(govmark_store *store, const char *content_id, const char *locale,
                 const char *actor, govmark_error **error)
{
    return govmark_queue_drop(store, content_id, locale, actor, false, NULL, NULL, error);
}

static bool force(govmark_store *store, const char *content_id, const char *locale,
                  const char *actor, govmark_error **error)
{
    return govmark_queue_force(store, content_id, locale, actor, NULL, NULL, error);
}

/* ---- Choosing the jobs ---- */

/* The whole queue is never meant by default. */
static bool read_filter(const http_request *request, job_query *filter, govmark_error **error)
{
    *filter = (job_query){request_number(request, "job"), request_value(request, "status"),
                          request_value(request, "reason")};
    return filter->id || filter->status ||
           fail(error, GOVMARK_ERROR_INPUT, "say which jobs, with job or status");
}

/* A link set's job is known by its empty locale. */
static bool collect_key(const govmark_row *job, void *keys)
{
    const char *locale = field_text(job->fields, "locale");
    g_ptr_array_add(keys, g_strdup(field_text(job->fields, "content_id")));
    g_ptr_array_add(keys, g_strdup(locale ? locale : ""));
    return true;
}

/* Someone who has agreed to overwrite 3 pages has not agreed to the 3,000 that came since. */
static bool check_count(const http_request *request, guint count, govmark_error **error)
{
    int64_t expected = request_number(request, "count");
    return !expected || expected == count ||
           fail(error, GOVMARK_ERROR_REFUSED,
                "the queue has changed, so nothing was done: this would affect %u, not %jd", count,
                (intmax_t)expected);
}

/* ---- Acting ---- */

static bool act_on_jobs(const http_request *request, const job_action *action,
                        const job_query *filter, json_t *result, govmark_error **error)
{
    json_t *shown = find_jobs(request->store, filter, &(paging){.limit = JOBS_SHOWN}, error);
    if (!shown)
        return false;
    hal_embed(result, "queue", shown);

    g_autoptr(GPtrArray) keys = g_ptr_array_new_with_free_func(g_free);
    if (!store_list_jobs(request->store, filter, NULL, collect_key, keys, error) ||
        !check_count(request, keys->len / 2, error))
        return false;
    json_object_set_new(result, "count", json_integer(keys->len / 2));
    if (request_flag(request, "dry_run"))
        return true;

    for (guint i = 0; i < keys->len; i += 2)
        if (!action->apply(request->store, keys->pdata[i], keys->pdata[i + 1],
                           request_actor(request), error))
            return false;
    return true;
}

static void link_confirmation(const http_request *request, json_t *result)
{
    g_autofree char *count = g_strdup_printf("%jd", (intmax_t)field_number(result, "count"));
    hal_set_link(result, "confirm",
                 hal_action(request->route->operation, NULL, "job", request_value(request, "job"),
                            "status", request_value(request, "status"), "reason",
                            request_value(request, "reason"), "count", count, "actor",
                            request_value(request, "actor"), NULL));
}

static json_t *act(http_request *request, const job_action *action, govmark_error **error)
{
    bool is_dry_run = request_flag(request, "dry_run");
    job_query filter;
    if (!read_filter(request, &filter, error) ||
        !(is_dry_run ? store_begin_reading : store_begin)(request->store, error))
        return NULL;

    g_autoptr(json_t) result = hal_resource(request);
    if (!store_end(request->store, act_on_jobs(request, action, &filter, result, error), error))
        return NULL;

    json_object_update_new(result,
                           json_pack("{ss sb}", "action", action->name, "dry_run", is_dry_run));
    hal_set_link(result, "queue", hal_link("queue", NULL, NULL));
    if (!is_dry_run)
        request_accept_work(request);
    else if (field_number(result, "count"))
        link_confirmation(request, result);
    return g_steal_pointer(&result);
}

json_t *api_retry_jobs(http_request *request, govmark_error **error)
{
    return act(request, &(job_action){"retry", retry}, error);
}

json_t *api_drop_jobs(http_request *request, govmark_error **error)
{
    return act(request, &(job_action){"drop", drop}, error);
}

json_t *api_force_jobs(http_request *request, govmark_error **error)
{
    return act(request, &(job_action){"force", force}, error);
}
