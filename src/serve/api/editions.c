#include "render/edition.h"
#include "serve/api/handlers.h"

/* ---- Lists ---- */

/* A content id alone means the live edition, so a draft that has no number must say more. */
static bool describe_edition(govmark_store *store, json_t *row, govmark_error **error)
{
    g_autofree char *key = hal_key(row);
    bool needs_flag = !field_number(row, "id") && edition_get_stage(row) == STAGE_DRAFT;
    hal_set_link(row, "self",
                 hal_link("edition", key, "locale", hal_locale(row), "with_drafts",
                          needs_flag ? "true" : NULL, NULL));
    return store_add_page_state(store, row, error);
}

bool describe_editions(govmark_store *store, json_t *rows, govmark_error **error)
{
    for (size_t i = 0; i < json_array_size(rows); i++)
        if (!describe_edition(store, json_array_get(rows, i), error))
            return false;
    return true;
}

bool read_content_id(const char *text, char content_id[UUID_LENGTH + 1], govmark_error **error)
{
    return uuid_parse(text, content_id) ||
           fail(error, GOVMARK_ERROR_INPUT, "'%.60s' is not a content id", text);
}

static bool check_one_filter(const http_request *request, govmark_error **error)
{
    static const char *const FILTERS[] = {"q", "contact", "edition", "block", "content_id"};
    int given = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(FILTERS); i++)
        given += request_value(request, FILTERS[i]) != NULL;
    return given <= 1 || fail(error, GOVMARK_ERROR_INPUT,
                              "give only one of q, contact, edition, block and content_id");
}

static bool find_editions(const http_request *request, paging *page, json_t *rows,
                          govmark_error **error)
{
    govmark_store *store = request->store;
    const char *search = request_value(request, "q"), *block = request_value(request, "block");
    const char *contact = request_value(request, "contact");
    const char *edition = request_value(request, "edition");
    const char *document = request_value(request, "content_id");
    if (search)
        return store_search_editions(store, search, page, row_collect, rows, error);
    if (block)
        return store_list_block_dependents(store, block, page, row_collect, rows, error);

    reference subject;
    if (document)
        return read_content_id(document, subject.content_id, error) &&
               store_list_document_editions(store, subject.content_id, page, row_collect, rows,
                                            error);
    if ((contact && !contact_reference(contact, &subject, error)) ||
        (edition && !store_name_edition(store, edition, &subject, error)))
        return false;
    return store_list_dependents(store, contact || edition ? &subject : NULL, page, row_collect,
                                 rows, error);
}

json_t *api_list_editions(http_request *request, govmark_error **error)
{
    paging page = request_paging(request);
    g_autoptr(json_t) rows = json_array();
    if (!check_one_filter(request, error) || !find_editions(request, &page, rows, error) ||
        !describe_editions(request->store, rows, error))
        return NULL;
    return hal_list(request, &page, "editions", g_steal_pointer(&rows), NULL);
}

/* ---- One edition ---- */

static bool collect_field(const char *pointer, const govmark_document *document, void *fields)
{
    json_t *field = json_pack("{ss}", "pointer", pointer);
    json_object_update_new(field, document_to_json(document));
    json_array_append_new(fields, field);
    return true;
}

/* Whatever a field's options say, what a browser is shown is sanitised in the usual way. */
static json_t *render_fields(govmark_store *store, const json_t *edition, govmark_error **error)
{
    g_autoptr(json_t) safe = json_deep_copy(edition);
    const char *pointer;
    json_t *options;
    json_object_foreach (json_object_get(safe, "govspeak_fields"), pointer, options) {
        json_object_del(options, "sanitize");
        json_object_del(options, "allowed_elements");
    }

    g_autoptr(json_t) fields = json_array();
    if (!edition_each_document(safe, govmark_store_resolver(store), collect_field, fields, error))
        return NULL;
    return g_steal_pointer(&fields);
}

/* A block's code can name a contact, which has no alias. One that names nothing leads nowhere. */
static void link_block(json_t *block)
{
    const char *content_id = field_text(block, "content_id"), *alias = field_text(block, "alias");
    hal_set_link(block, "dependents",
                 hal_link("editions", NULL, "block", content_id ? content_id : alias, NULL));
    if (content_id && !field_is(block, "status", "missing"))
        hal_set_link(block, "self", hal_link(alias ? "edition" : "contact", content_id, NULL));
}

/* A target need not be in the page's language, so these links name none. */
static void link_dependency(json_t *edition, json_t *dependency)
{
    if (field_is(dependency, "type", "content_block")) {
        link_block(dependency);
        return;
    }
    bool is_contact = field_is(dependency, "type", "contact");
    g_autofree char *key = hal_key(dependency);
    json_t *link = hal_link(is_contact ? "contact" : "edition", key, NULL);
    hal_set_link(dependency, "self", json_incref(link));
    hal_append_link(edition, is_contact ? "contacts" : "editions", link);
}

static void link_edition(json_t *edition)
{
    g_autofree char *key = hal_key(edition);
    const char *content_id = field_text(edition, "content_id");
    const char *with_drafts = edition_get_stage(edition) == STAGE_DRAFT ? "true" : NULL;
    hal_set_link(edition, "dependents", hal_link("editions", NULL, "edition", key, NULL));
    hal_set_link(edition, "versions", hal_link("editions", NULL, "content_id", content_id, NULL));
    hal_set_link(edition, "history", hal_link("history", NULL, "edition", key, NULL));
    hal_set_link(edition, "expanded-links",
                 hal_link("expanded-links", content_id, "locale", hal_locale(edition),
                          "with_drafts", with_drafts, NULL));
    hal_set_link(edition, "hosts", hal_link("editions", NULL, "block", content_id, NULL));
    hal_append_link(edition, "contacts", NULL);
    hal_append_link(edition, "editions", NULL);
}

/* A number means one edition. A content id means the live one, unless drafts may stand in. */
static json_t *find_edition(const http_request *request, govmark_error **error)
{
    g_autoptr(json_t) edition =
        store_get_edition(request->store, request->id, request_value(request, "locale"), error);
    if (!edition || !request_flag(request, "with_drafts") || !g_uuid_string_is_valid(request->id))
        return g_steal_pointer(&edition);

    g_autoptr(json_t) live = NULL;
    json_t *draft = NULL;
    if (!store_get_document(request->store, field_text(edition, "content_id"),
                            field_text(edition, "locale"), &live, &draft, error))
        return NULL;
    return draft ? draft : g_steal_pointer(&edition);
}

json_t *api_get_edition(http_request *request, govmark_error **error)
{
    govmark_store *store = request->store;
    g_autoptr(json_t) edition = find_edition(request, error);
    g_autoptr(json_t) fields = edition ? render_fields(store, edition, error) : NULL;
    g_autoptr(json_t) dependencies = json_array();
    if (!fields || !store_list_dependencies(store, edition, row_collect, dependencies, error))
        return NULL;

    /* A record may hold anything, but these two are the server's to write. */
    json_object_del(edition, "_links");
    json_object_del(edition, "_embedded");
    if (!describe_edition(store, edition, error))
        return NULL;
    link_edition(edition);
    for (size_t i = 0; i < json_array_size(dependencies); i++)
        link_dependency(edition, json_array_get(dependencies, i));
    hal_embed(edition, "dependencies", g_steal_pointer(&dependencies));
    hal_embed(edition, "fields", g_steal_pointer(&fields));
    return g_steal_pointer(&edition);
}
