/* Finding the pages that render differently from what a target was last sent, on every core. */
#include "base/parallel.h"
#include "publish/publisher.h"

typedef struct {
    const govmark_publisher *publisher;
    char *content_id, *locale;
    bool is_live_stale, is_draft_stale, was_sent;
    govmark_error *error; /* the store's */
} candidate;

typedef struct {
    govmark_publisher *publisher;
    govmark_store *store;
    const char *actor;
    parallel *work;
    int64_t checked;
    govmark_error *error;
} search;

static void candidate_free(void *item)
{
    candidate *self = item;
    g_free(self->content_id);
    g_free(self->locale);
    govmark_error_free(self->error);
    g_free(self);
}

static void *open_another(void *store)
{
    return store_open_again(store, GOVMARK_STORE_READ, NULL);
}

static void close_store(void *store)
{
    govmark_store_close(store);
}

static bool is_live_stale(const publish_target *to, const char *name, const local_page *page)
{
    return to->is_live_stale ? to->is_live_stale(name, page) : local_edition_is_stale(&page->live);
}

static void judge(void *item, void *store)
{
    candidate *self = item;
    const publish_target *to = self->publisher->target ? self->publisher->target : &api_target;
    const char *name = self->publisher->target_name;
    g_auto(local_page) page = {0};
    g_autoptr(govmark_error) problem = NULL;
    if (!local_page_try_load(&page, store, self->content_id, self->locale, name, &problem,
                             &self->error))
        return;

    /* A page that no longer renders is queued too, so that it fails where someone will see. */
    self->is_live_stale = problem || is_live_stale(to, name, &page);
    self->is_draft_stale = to->has_drafts && local_edition_is_stale(&page.draft);
    const json_t *last = self->is_live_stale ? page.live.last : page.draft.last;
    self->was_sent = field_text(last, "rendering") != NULL;
}

static bool select_if_stale(void *item, void *context)
{
    candidate *page = item;
    search *self = context;
    if (page->error)
        return error_propagate(&self->error, g_steal_pointer(&page->error));
    publisher_show_progress(self->publisher,
                            json_pack("{sI}", "checked", (json_int_t)++self->checked));
    if (!page->is_live_stale && !page->is_draft_stale)
        return true;

    job_request request = {
        .kind = JOB_PAGE,
        .content_id = page->content_id,
        .locale = page->locale,
        .priority = PRIORITY_BULK,
        .draft_only = !page->is_live_stale,
        .cause = page->was_sent ? "stale" : "never sent",
        .actor = self->actor,
    };
    return selection_add(self->store, &request, &self->error);
}

static const parallel_steps STEPS = {
    .copy_tools = open_another,
    .free_tools = close_store,
    .work = judge,
    .take = select_if_stale,
    .free_item = candidate_free,
};

static bool add_candidate(const govmark_row *row, void *context)
{
    search *self = context;
    candidate *page = g_new0(candidate, 1);
    page->publisher = self->publisher;
    page->content_id = g_strdup(govmark_row_text(row, "content_id"));
    page->locale = g_strdup(govmark_row_text(row, "locale"));
    return parallel_add(self->work, page) && !self->publisher->is_stopping;
}

bool publisher_select_stale(govmark_publisher *publisher, govmark_store *store, const char *actor,
                            govmark_error **error)
{
    search self = {publisher, store, actor};
    self.work = parallel_new(&STEPS, store, &self);
    bool listed =
        selection_list_pages(store, publisher_folder(publisher), add_candidate, &self, &self.error);
    bool judged = parallel_end(self.work);
    if (!listed || !judged)
        return error_propagate(error, self.error);
    return !publisher->is_stopping ||
           fail(error, GOVMARK_ERROR_REFUSED, "stopped before every page had been checked");
}
