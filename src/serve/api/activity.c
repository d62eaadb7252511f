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

/* ---- Both lists are of numbered rows, each with an address of its own ---- */

typedef struct {
    const char *resource; /* of a row */
    paging page;
    json_t *rows;
    char start[sizeof "9223372036854775807"];
} listing;

static void listing_clear(listing *list)
{
    json_decref(list->rows);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(listing, listing_clear)

static bool collect_with_self(const govmark_row *row, void *context)
{
    const listing *list = context;
    hal_set_link(row->fields, "self", hal_link(list->resource, list->page.current, NULL));
    return row_collect(row, list->rows);
}

/* Narrows a listing to the page that would start with the row that the address names. */
static bool seek_row(const http_request *request, listing *list, govmark_error **error)
{
    gint64 number = 0;
    if (!g_ascii_string_to_signed(request->id, 10, 1, G_MAXINT64, &number, NULL))
        return fail(error, GOVMARK_ERROR_INPUT, "'%.60s' is not a number from 1", request->id);
    g_snprintf(list->start, sizeof list->start, "%" G_GINT64_FORMAT, number - 1);
    list->page = (paging){.after = list->start, .limit = 1};
    return true;
}

/* That row, unless the page starts with a later one. */
static json_t *take_row(const http_request *request, const listing *list, govmark_error **error)
{
    if (g_ascii_strtoll(list->page.current, NULL, 10) == g_ascii_strtoll(request->id, NULL, 10))
        return json_incref(json_array_get(list->rows, 0));
    fail(error, GOVMARK_ERROR_NOT_FOUND, "there is no %s %s", list->resource, request->id);
    return NULL;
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
    g_auto(listing) list = {"job", request_paging(request), json_array()};
    g_autoptr(json_t) counts = queue_counts(request->store, error);
    if (!counts || !store_list_queue(request->store, request_value(request, "status"), &list.page,
                                     collect_with_self, &list, error))
        return NULL;

    queue_worker *worker = request->server->worker;
    json_t *queue = hal_list(request, &list.page, "queue", json_incref(list.rows), link_job);
    json_object_update(queue, counts);

    /* Another process may have done the work that this one could not. */
    g_autofree char *fault =
        worker && field_number(counts, "waiting") ? worker_fault(worker) : NULL;
    json_object_update_new(queue,
                           json_pack("{sb ss?}", "republishing", worker != NULL, "fault", fault));
    return queue;
}

json_t *api_get_job(http_request *request, govmark_error **error)
{
    g_auto(listing) list = {"job", .rows = json_array()};
    if (!seek_row(request, &list, error) ||
        !store_list_queue(request->store, NULL, &list.page, collect_with_self, &list, error))
        return NULL;
    json_t *job = take_row(request, &list, error);
    if (job)
        link_job(job);
    return job;
}

/* ---- The history ---- */

json_t *api_list_history(http_request *request, govmark_error **error)
{
    g_auto(listing) list = {"entry", request_paging(request), json_array()};
    if (!store_list_history(request->store, request_value(request, "contact"),
                            request_value(request, "edition"), &list.page, collect_with_self, &list,
                            error))
        return NULL;
    return hal_list(request, &list.page, "history", json_incref(list.rows), link_subject);
}

json_t *api_get_entry(http_request *request, govmark_error **error)
{
    g_auto(listing) list = {"entry", .rows = json_array()};
    if (!seek_row(request, &list, error) ||
        !store_list_history(request->store, NULL, NULL, &list.page, collect_with_self, &list,
                            error))
        return NULL;
    json_t *entry = take_row(request, &list, error);
    if (entry)
        link_subject(entry);
    return entry;
}
