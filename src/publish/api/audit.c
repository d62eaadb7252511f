/* Comparing every live page in the API with the store's, and writing to neither. */
#include "base/row.h"
#include "publish/api/proof.h"
#include "publish/api/verdict.h"
#include "publish/publisher.h"

typedef struct {
    char content_id[UUID_LENGTH + 1];
    char locale[16];
    json_t *row; /* from its reply until those before it have been shown */
} audited_page;

typedef struct {
    govmark_publisher *publisher;
    govmark_store *store;
    GArray *pages;
    guint asked, answered, shown;
    govmark_row_visitor visit;
    void *context;
    bool is_unwanted; /* the visitor has had enough */
} audit;

/* ---- One page ---- */

static bool judge(govmark_store *store, const local_edition *live, json_t *view,
                  const char **status, char **diff, govmark_error **error)
{
    *status = view ? "differs" : "absent";
    if (!view)
        return true;
    hold_kind disagreement =
        state_disagreement(live, &(remote_page){view, .at = position_in(view)});
    if (disagreement) {
        *diff = g_strdup(hold_summary(disagreement));
        return true;
    }

    if (!proof_check(store, live, view, PROVE_BODY | PROVE_NOTICE, diff, error))
        return false;
    if (!*diff) {
        *diff = proof_find_change(live, view);
        *status = *diff ? "stale" : "same";
    }
    return true;
}

/* A page that does not render differs, and does not stop the audit. Its draft is of no account. */
static bool describe(const audit *self, audited_page *page, json_t *view, govmark_error **error)
{
    g_auto(local_page) local = {0};
    g_autoptr(govmark_error) problem = NULL;
    g_autofree char *diff = NULL;
    const char *status = "differs";
    bool is_rendered =
        local_page_load(&local, self->store, page->content_id, page->locale, API_TARGET, &problem);
    if (local.live.body) {
        g_clear_pointer(&problem, govmark_error_free);
        is_rendered = judge(self->store, &local.live, view, &status, &diff, &problem);
    }
    if (!is_rendered && govmark_error_get_kind(problem) == GOVMARK_ERROR_STORE)
        return error_propagate(error, g_steal_pointer(&problem));

    /* It has left the site since it was listed. */
    if (!local.live.record) {
        page->row = json_null();
        return true;
    }
    page->row =
        json_pack("{ss ss ss? ss ss?}", "content_id", page->content_id, "locale", page->locale,
                  "base_path", field_text(local.live.record, "base_path"), "status", status, "diff",
                  is_rendered ? diff : govmark_error_message(problem));
    return true;
}

/* ---- Reading them all ---- */

static bool add_page(const govmark_row *row, void *pages)
{
    audited_page page = {0};
    g_strlcpy(page.content_id, govmark_row_text(row, "content_id"), sizeof page.content_id);
    g_strlcpy(page.locale, govmark_row_text(row, "locale"), sizeof page.locale);
    g_array_append_val((GArray *)pages, page);
    return true;
}

static char *ask_next(void *context, void **tag)
{
    audit *self = context;
    if (self->asked == self->pages->len || self->is_unwanted)
        return NULL;
    audited_page *page = *tag = &g_array_index(self->pages, audited_page, self->asked++);
    return g_strdup_printf("/v2/content/%s?content_store=live&locale=%s", page->content_id,
                           page->locale);
}

/* In the order of the list, however the replies come, so that two audits can be compared. */
static void show_ready_rows(audit *self)
{
    for (; self->shown < self->asked && !self->is_unwanted; self->shown++) {
        json_t *row = g_steal_pointer(&g_array_index(self->pages, audited_page, self->shown).row);
        if (!row)
            return;
        self->is_unwanted = !json_is_null(row) && !row_visit(row, self->visit, self->context);
    }
}

static bool take_reply(void *context, void *tag, const api_reply *reply, govmark_error **error)
{
    audit *self = context;
    json_t *view = reply->kind == REPLY_OK ? reply->body : NULL;
    if (!view && reply->status != 404)
        return fail(error, GOVMARK_ERROR_API, "%s: %s", ((audited_page *)tag)->content_id,
                    reply->message);
    if (view && !view_is_edition(view))
        return fail(error, GOVMARK_ERROR_API, NOT_AN_EDITION);
    if (!store_begin_reading(self->store, error) ||
        !store_end(self->store, describe(self, tag, view, error), error))
        return false;

    show_ready_rows(self);
    publisher_show_progress(self->publisher,
                            json_pack("{sI sI}", "done", (json_int_t)++self->answered, "total",
                                      (json_int_t)self->pages->len));
    return true;
}

static void audited_page_clear(void *page)
{
    json_decref(((audited_page *)page)->row);
}

bool govmark_audit(govmark_publisher *publisher, govmark_store *store, govmark_row_visitor visit,
                   void *context, govmark_error **error)
{
    g_autoptr(GArray) pages = g_array_new(FALSE, FALSE, sizeof(audited_page));
    g_array_set_clear_func(pages, audited_page_clear);
    audit self = {publisher, store, pages, .visit = visit, .context = context};
    return store_list_live_pages(store, add_page, pages, error) &&
           publisher_read(publisher, &(api_reader){ask_next, take_reply, &self, store}, error);
}
