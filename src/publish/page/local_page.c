#include "publish/page/local_page.h"

/* Enough to act on, in a line that stays readable. `govmark check` lists them all. */
enum { MAX_NAMED_OMISSIONS = 20 };

static void add_default_route(json_t *body)
{
    const char *path = field_text(body, "base_path");
    if (path && !json_object_get(body, "routes") && !body_is_redirect(body))
        json_object_set_new(body, "routes", json_pack("[{ss ss}]", "path", path, "type", "exact"));
}

static bool render(local_edition *edition, govmark_store *store, govmark_error **error)
{
    const json_t *record = edition->record;
    if (!record)
        return true;
    edition->rendered = edition_render_fields(record, govmark_store_resolver(store), error);
    if (!edition->rendered) {
        g_autofree char *name = edition_name(record);
        return error_prefix(error, "%s", name);
    }

    const json_t *rendered = edition->rendered->record;
    edition->body = body_from(rendered);
    add_default_route(edition->body);
    if (edition_get_stage(record) == STAGE_LIVE)
        body_make_republication(edition->body);
    if (field_is(record, "state", "withdrawn")) {
        edition->withdrawal = json_object();
        json_object_update(edition->withdrawal, json_object_get(rendered, "withdrawal"));
    }

    g_autoptr(json_t) rendering = json_pack("[O O?]", edition->body, edition->withdrawal);
    edition->entry = json_pack("{sI so}", "id", field_number(record, "id"), "fields",
                               body_optional_fields(edition->body));
    digest_set_field(edition->entry, "record", digest_of(record));
    digest_set_field(edition->entry, "rendering", digest_of(rendering));
    return true;
}

/* When version 1 gave a plan up, it entered the page as it had found it, with no proof. */
static const json_t *last_entry(const json_t *receipt, const char *stage)
{
    const json_t *entry = json_object_get(receipt, stage);
    bool is_only_found = field_present(entry, "content") && !field_text(entry, "rendering") &&
                         !json_object_get(entry, "theirs");
    return is_only_found ? NULL : entry;
}

bool local_page_load(local_page *page, govmark_store *store, const char *content_id,
                     const char *locale, const char *target_name, govmark_error **error)
{
    *page =
        (local_page){.receipt = store_get_receipt(store, content_id, locale, target_name, error)};
    page->live.last = last_entry(page->receipt, "live");
    page->draft.last = last_entry(page->receipt, "draft");
    return page->receipt &&
           store_get_document(store, content_id, locale, &page->live.record, &page->draft.record,
                              error) &&
           render(&page->live, store, error) && render(&page->draft, store, error);
}

static void local_edition_clear(local_edition *edition)
{
    json_decref(edition->record);
    rendered_edition_free(edition->rendered);
    json_decref(edition->body);
    json_decref(edition->withdrawal);
    json_decref(edition->entry);
}

bool local_page_try_load(local_page *page, govmark_store *store, const char *content_id,
                         const char *locale, const char *target_name, govmark_error **problem,
                         govmark_error **error)
{
    if (local_page_load(page, store, content_id, locale, target_name, problem))
        return true;
    return govmark_error_get_kind(*problem) != GOVMARK_ERROR_STORE ||
           error_propagate(error, g_steal_pointer(problem));
}

void local_page_clear(local_page *page)
{
    local_edition_clear(&page->live);
    local_edition_clear(&page->draft);
    json_decref(page->receipt);
    *page = (local_page){0};
}

static void add_omissions(GPtrArray *messages, const local_edition *edition)
{
    const GArray *fields = edition && edition->rendered ? edition->rendered->fields : NULL;
    for (guint i = 0; fields && i < fields->len; i++) {
        const GPtrArray *left_out = g_array_index(fields, rendered_field, i).left_out;
        for (guint j = 0; j < left_out->len && messages->len <= MAX_NAMED_OMISSIONS; j++)
            if (!g_ptr_array_find_with_equal_func(messages, left_out->pdata[j], g_str_equal, NULL))
                g_ptr_array_add(messages, left_out->pdata[j]);
    }
}

char *local_editions_left_out(const local_edition *live, const local_edition *draft)
{
    g_autoptr(GPtrArray) messages = g_ptr_array_new();
    add_omissions(messages, live);
    add_omissions(messages, draft);
    if (messages->len == 0)
        return NULL;
    if (messages->len > MAX_NAMED_OMISSIONS)
        messages->pdata[MAX_NAMED_OMISSIONS] = (char *)"and more, which 'govmark check' lists";
    g_ptr_array_add(messages, NULL);
    g_autofree char *list = g_strjoinv("; ", (char **)messages->pdata);
    return g_strconcat("left out: ", list, NULL);
}

bool local_edition_is_unchanged(const local_edition *edition)
{
    return edition->record &&
           field_is(edition->last, "record", field_text(edition->entry, "record"));
}

bool local_edition_is_stale(const local_edition *edition)
{
    return edition->record &&
           !field_is(edition->last, "rendering", field_text(edition->entry, "rendering"));
}
