/* The queue and the history. */
#include "serve/api/handlers.h"

/* A link set may belong to a page that the store has no edition of. */
static void link_subject(json_t *row)
{
    const char *content_id = field_text(row, "content_id");
    if (field_is(row, "kind", "contact"))
        hal_set_link(row, "contact", hal_link_to("contact", row));
    else if (field_is(row, "kind", "link_set"))
        hal_set_link(row, "expanded-links", hal_link("expanded-links", content_id, NULL));
    else
        hal_set_link(row, "edition", hal_link_to("edition", row));
}

/* ---- The queue ---- */

json_t *queue_counts(govmark_store *store, govmark_error **error)
{
    g_autoptr(json_t) rows = json_array();
    if (!govmark_summarise_queue(store, row_collect, rows, error))
        return NULL;
    return json_incref(json_array_get(rows, 0));
}

static void link_job(json_t *job)
{
    link_subject(job);
    hal_set_link(job, "history",
                 hal_link("history", NULL, "edition", field_text(job, "content_id"), NULL));
}

json_t *api_list_queue(http_request *request, govmark_error **error)
{
    paging page = request_paging(request);
    g_autoptr(json_t) rows = json_array();
    g_autoptr(json_t) counts = queue_counts(request->store, error);
    if (!counts || !store_list_queue(request->store, request_value(request, "status"), &page,
                                     row_collect, rows, error))
        return NULL;

    queue_worker *worker = request->server->worker;
    json_t *queue = hal_list(request, &page, "queue", g_steal_pointer(&rows), link_job);
    json_object_update(queue, counts);

    /* Another process may have done the work that this one could not. */
    g_autofree char *fault =
        worker && field_number(counts, "waiting") ? worker_fault(worker) : NULL;
    json_object_update_new(queue,
                           json_pack("{sb ss?}", "republishing", worker != NULL, "fault", fault));
    return queue;
}

/* ---- The history ---- */

json_t *api_list_history(http_request *request, govmark_error **error)
{
    paging page = request_paging(request);
    g_autoptr(json_t) rows = json_array();
    if (!store_list_history(request->store, request_value(request, "contact"),
                            request_value(request, "edition"), &page, row_collect, rows, error))
        return NULL;
    return hal_list(request, &page, "history", g_steal_pointer(&rows), link_subject);
}
