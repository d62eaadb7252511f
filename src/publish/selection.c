/* The pages that a run is asked to queue, and a preview of the run. */
#include "publish/publisher.h"

typedef struct {
    govmark_publisher *publisher;
    govmark_store *store;
    const char *actor;
    int64_t checked;
    govmark_error *error;
} search;

static bool is_from_store(const govmark_error *error)
{
    return error && govmark_error_get_kind(error) == GOVMARK_ERROR_STORE;
}

/* Renders the page that a row names. `*problem` is the page's own, and is no failure. */
static bool load(search *self, const govmark_row *row, local_page *page, govmark_error **problem)
{
    const govmark_publisher *publisher = self->publisher;
    return local_page_load(page, self->store, govmark_row_text(row, "content_id"),
                           govmark_row_text(row, "locale"), publisher->target_name, problem) ||
           !is_from_store(*problem) || error_propagate(&self->error, g_steal_pointer(problem));
}

static bool add_if_stale(const govmark_row *row, void *context)
{
    search *self = context;
    g_auto(local_page) page = {0};
    g_autoptr(govmark_error) problem = NULL;
    if (!load(self, row, &page, &problem))
        return false;
    publisher_show_progress(self->publisher,
                            json_pack("{sI}", "checked", (json_int_t)++self->checked));

    /* A page that no longer renders is queued too, so that it fails where someone will see. */
    const publish_target *to = self->publisher->target ? self->publisher->target : &api_target;
    bool live =
        problem || (to->is_live_stale ? to->is_live_stale(self->publisher->target_name, &page)
                                      : local_edition_is_stale(&page.live));
    bool draft = to->has_drafts && local_edition_is_stale(&page.draft);
    const json_t *last = live ? page.live.last : page.draft.last;
    job_request request = {
        .kind = JOB_PAGE,
        .content_id = govmark_row_text(row, "content_id"),
        .locale = govmark_row_text(row, "locale"),
        .priority = PRIORITY_BULK,
        .draft_only = !live,
        .cause = field_text(last, "rendering") ? "stale" : "never sent",
        .actor = self->actor,
    };
    return (!(live || draft) || selection_add(self->store, &request, &self->error)) &&
           !self->publisher->is_stopping;
}

static bool gather(govmark_publisher *self, govmark_store *store, const page_request *request,
                   govmark_error **error)
{
    search stale = {self, store, request->actor};
    switch (request->selection) {
    case GOVMARK_SELECT_ALL:
        return selection_add_all(store, publisher_folder(self), request->actor, error);
    case GOVMARK_SELECT_CONTACT:
        return selection_add_contact(store, request->id, request->actor, error);
    case GOVMARK_SELECT_EDITION:
        return selection_add_edition(store, request->id, request->actor, error);
    case GOVMARK_SELECT_STALE:
        if (!selection_list_pages(store, publisher_folder(self), add_if_stale, &stale,
                                  &stale.error) ||
            stale.error)
            return error_propagate(error, stale.error);
        return !self->is_stopping ||
               fail(error, GOVMARK_ERROR_REFUSED, "stopped before every page had been checked");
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
    search *self = context;
    g_auto(local_page) page = {0};
    g_autoptr(govmark_error) problem = NULL;
    if (field_is(row->fields, "kind", "page") && !load(self, row, &page, &problem))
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
    search preview = {publisher, store};
    bool with_held = publisher->force && publisher->requests->len == 0;
    if (!publisher_gather(publisher, store, error))
        return false;
    return (selection_preview(store, with_held, preview_job, &preview, &preview.error) &&
            !preview.error) ||
           error_propagate(error, preview.error);
}
