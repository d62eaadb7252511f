#include "publish/page/local_page.h"

#include "render/edition.h"

static void add_default_route(json_t *body)
{
    const char *path = field_text(body, "base_path");
    if (path && !json_object_get(body, "routes"))
        json_object_set_new(body, "routes", json_pack("[{ss ss}]", "path", path, "type", "exact"));
}

/* Whatever the record kept from its days as a draft, a live edition is public and has no news. */
static void make_republication(json_t *body)
{
    json_object_set_new(body, "update_type", json_string("republish"));
    json_object_del(body, "access_limited");
    json_object_del(body, "auth_bypass_ids");
    json_object_del(body, "change_note");
}

static bool render(local_edition *edition, govmark_store *store, govmark_error **error)
{
    const json_t *record = edition->record;
    if (!record)
        return true;
    g_autoptr(json_t) rendered = edition_render(record, govmark_store_resolver(store), error);
    if (!rendered)
        return error_prefix(error, "edition %jd", (intmax_t)field_number(record, "id"));

    edition->body = body_from(rendered);
    add_default_route(edition->body);
    if (edition_get_stage(record) == STAGE_LIVE)
        make_republication(edition->body);
    if (field_is(record, "state", "withdrawn")) {
        edition->withdrawal = json_object();
        json_object_update(edition->withdrawal, json_object_get(record, "withdrawal"));
    }

    g_autoptr(json_t) rendering = json_pack("[O O?]", edition->body, edition->withdrawal);
    edition->entry = json_pack("{sI so}", "id", field_number(record, "id"), "fields",
                               body_optional_fields(edition->body));
    digest_set_field(edition->entry, "record", digest_of(record));
    digest_set_field(edition->entry, "rendering", digest_of(rendering));
    return true;
}

bool local_page_load(local_page *page, govmark_store *store, const char *content_id,
                     const char *locale, const char *target_name, govmark_error **error)
{
    *page =
        (local_page){.receipt = store_get_receipt(store, content_id, locale, target_name, error)};
    page->live.last = json_object_get(page->receipt, "live");
    page->draft.last = json_object_get(page->receipt, "draft");
    return page->receipt &&
           store_get_document(store, content_id, locale, &page->live.record, &page->draft.record,
                              error) &&
           render(&page->live, store, error) && render(&page->draft, store, error);
}

static void local_edition_clear(local_edition *edition)
{
    json_decref(edition->record);
    json_decref(edition->body);
    json_decref(edition->withdrawal);
    json_decref(edition->entry);
}

void local_page_clear(local_page *page)
{
    local_edition_clear(&page->live);
    local_edition_clear(&page->draft);
    json_decref(page->receipt);
    *page = (local_page){0};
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
