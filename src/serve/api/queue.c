/* Reading the queue: its jobs, one at a time or grouped by their reasons. */
#include "serve/api/handlers.h"

enum { MAX_GROUPS = 20, JOBS_IN_A_GROUP = 5 };

static const char *const ACTIONS[][2] = {
    {"retry", "retry-jobs"},
    {"drop", "drop-jobs"},
    {"force", "force-jobs"},
};

bool read_row_number(const char *text, int64_t *number, govmark_error **error)
{
    return g_ascii_string_to_signed(text, 10, 1, G_MAXINT64, number, NULL) ||
           fail(error, GOVMARK_ERROR_INPUT, "'%.60s' is not a number from 1", text);
}

static job_query filter_of(const http_request *request)
{
    return (job_query){.status = request_value(request, "status"),
                       .reason = request_value(request, "reason")};
}

json_t *queue_state(const http_request *request, govmark_error **error)
{
    g_autoptr(json_t) rows = json_array();
    if (!govmark_summarise_queue(request->store, row_collect, rows, error))
        return NULL;

    /* Another process may have done the work that this one could not. */
    json_t *state = json_incref(json_array_get(rows, 0));
    server_worker *worker = request->server->worker;
    g_autofree char *fault = worker && field_number(state, "waiting") ? worker_fault(worker) : NULL;
    json_object_update_new(state,
                           json_pack("{sb ss? ss?}", "republishing", worker != NULL, "target",
                                     worker ? worker_target(worker) : NULL, "fault", fault));
    return state;
}

/* ---- Jobs ---- */

typedef struct {
    const paging *page;
    json_t *jobs;
} listing;

static bool collect_job(const govmark_row *row, void *context)
{
    const listing *list = context;
    const char *number = list->page->current;
    json_t *job = row->fields;
    hal_set_link(job, "self", hal_link("job", number, NULL));
    link_subject(job);
    hal_set_link(job, "history",
                 hal_link("history", NULL, "edition", field_text(job, "content_id"), NULL));
    for (size_t i = 0; i < G_N_ELEMENTS(ACTIONS); i++)
        hal_set_link(job, ACTIONS[i][0], hal_action(ACTIONS[i][1], NULL, "job", number, NULL));
    return row_collect(row, list->jobs);
}

json_t *find_jobs(govmark_store *store, const job_query *filter, paging *page,
                  govmark_error **error)
{
    g_autoptr(json_t) jobs = json_array();
    if (!store_list_jobs(store, filter, page, collect_job, &(listing){page, jobs}, error))
        return NULL;
    if (filter->id && !json_array_size(jobs)) {
        fail(error, GOVMARK_ERROR_NOT_FOUND, "there is no job %jd, so it may have been finished",
             (intmax_t)filter->id);
        return NULL;
    }
    return g_steal_pointer(&jobs);
}

json_t *api_list_queue(http_request *request, govmark_error **error)
{
    job_query filter = filter_of(request);
    paging page = request_paging(request);
    g_autoptr(json_t) state = queue_state(request, error);
    json_t *jobs = state ? find_jobs(request->store, &filter, &page, error) : NULL;
    if (!jobs)
        return NULL;

    json_t *queue = hal_list(request, &page, "queue", jobs, NULL);
    json_object_update(queue, state);
    hal_set_link(
        queue, "groups",
        hal_link("queue-groups", NULL, "status", filter.status, "reason", filter.reason, NULL));
    return queue;
}

json_t *api_get_job(http_request *request, govmark_error **error)
{
    job_query filter = {0};
    if (!read_row_number(request->id, &filter.id, error))
        return NULL;
    g_autoptr(json_t) jobs = find_jobs(request->store, &filter, &(paging){0}, error);
    return json_incref(json_array_get(jobs, 0));
}

/* ---- Groups ---- */

static bool fill_group(govmark_store *store, json_t *group, govmark_error **error)
{
    job_query filter = {.status = field_text(group, "status"),
                        .reason = field_text(group, "reason")};
    json_t *jobs = find_jobs(store, &filter, &(paging){.limit = JOBS_IN_A_GROUP}, error);
    if (!jobs)
        return false;

    hal_set_link(group, "self",
                 hal_link("queue", NULL, "status", filter.status, "reason", filter.reason, NULL));
    for (size_t i = 0; i < G_N_ELEMENTS(ACTIONS); i++)
        hal_set_link(group, ACTIONS[i][0],
                     hal_action(ACTIONS[i][1], NULL, "status", filter.status, "reason",
                                filter.reason, NULL));
    hal_embed(group, "queue", jobs);
    return true;
}

json_t *api_list_queue_groups(http_request *request, govmark_error **error)
{
    job_query filter = filter_of(request);
    g_autoptr(json_t) groups = json_array();
    if (!store_list_job_groups(request->store, &filter, MAX_GROUPS + 1, row_collect, groups, error))
        return NULL;

    bool is_truncated = json_array_remove(groups, MAX_GROUPS) == 0;
    for (size_t i = 0; i < json_array_size(groups); i++)
        if (!fill_group(request->store, json_array_get(groups, i), error))
            return NULL;

    json_t *list = hal_resource(request);
    json_object_set_new(list, "truncated", json_boolean(is_truncated));
    hal_embed(list, "groups", g_steal_pointer(&groups));
    return list;
}
