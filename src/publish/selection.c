/* The pages that a run is asked to queue, and a preview of the run. */
#include "publish/publisher.h"

typedef struct {
    govmark_publisher *publisher;
    govmark_store *store;
    govmark_error *error;
} previewing;

static bool gather(govmark_publisher *self, govmark_store *store, const page_request *request,
                   govmark_error **error)
{
    switch (request->selection) {
    case GOVMARK_SELECT_ALL:
        return selection_add_all(store, publisher_folder(self), request->actor, error);
    case GOVMARK_SELECT_CONTACT:
        return selection_add_contact(store, request->id, request->actor, error);
    case GOVMARK_SELECT_EDITION:
        return selection_add_edition(store, request->id, request->actor, error);
    case GOVMARK_SELECT_STALE:
        return publisher_select_stale(self, store, request->actor, error);
    default:
        return fail(error, GOVMARK_ERROR_INPUT, "unknown selection");
    }
}

static bool gather_all(govmark_publisher *self, govmark_store *store, govmark_error **error)
{
    for (guint i = 0; i < self->requests->len; i++) {
        const page_request *request = &g_array_index(self->requests, page_request, i);
        if (!actor_check(request->actor, error) || !gather(self, store, request, error))
            return false;
    }
    return true;
}

bool publisher_gather(govmark_publisher *self, govmark_store *store, govmark_error **error)
{
    bool gathered = selection_start(store, error) && store_begin_reading(store, error) &&
                    store_end(store, gather_all(self, store, error), error);
    g_array_set_size(self->requests, 0);
    return gathered;
}

static bool preview_job(const govmark_row *row, void *context)
{
    previewing *self = context;
    g_auto(local_page) page = {0};
    g_autoptr(govmark_error) problem = NULL;
    if (field_is(row->fields, "kind", "page") &&
        !local_page_try_load(&page, self->store, govmark_row_text(row, "content_id"),
                             govmark_row_text(row, "locale"), self->publisher->target_name,
                             &problem, &self->error))
        return false;

    g_autoptr(json_t) rows = json_pack("[{ss ss?}]", "outcome", problem ? "failed" : "waiting",
                                       "reason", problem ? govmark_error_message(problem) : NULL);
    json_object_update(json_array_get(rows, 0), row->fields);
    publisher_report(self->publisher, rows);
    return !self->publisher->is_stopping;
}

bool govmark_publisher_preview(govmark_publisher *publisher, govmark_store *store,
                               govmark_error **error)
{
    previewing preview = {publisher, store};
    bool with_held = publisher->force && publisher->requests->len == 0;
    if (!publisher_gather(publisher, store, error))
        return false;
    bool listed = selection_preview(store, with_held, preview_job, &preview, &preview.error);
    return (listed && !preview.error) || error_propagate(error, preview.error);
}
