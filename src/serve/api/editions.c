#include "render/edition.h"
#include "serve/api/handlers.h"

/* ---- Lists ---- */

void link_edition_row(json_t *row)
{
    g_autofree char *key = hal_key(row);
    hal_set_link(row, "self", hal_link("edition", key, "locale", hal_locale(row), NULL));
}

bool read_content_id(const char *text, char content_id[UUID_LENGTH + 1], govmark_error **error)
{
    return uuid_parse(text, content_id) ||
           fail(error, GOVMARK_ERROR_INPUT, "'%.60s' is not a content id", text);
}

static bool find_editions(const http_request *request, paging *page, json_t *rows,
                          govmark_error **error)
{
    const char *contact = request_value(request, "contact");
    const char *edition = request_value(request, "edition");
    const char *document = request_value(request, "content_id");
    if ((contact != NULL) + (edition != NULL) + (document != NULL) > 1)
        return fail(error, GOVMARK_ERROR_INPUT, "give only one of contact, edition and content_id");

    reference subject;
    if (document)
        return read_content_id(document, subject.content_id, error) &&
               store_list_document_editions(request->store, subject.content_id, page, row_collect,
                                            rows, error);
    if ((contact && !contact_reference(contact, &subject, error)) ||
        (edition && !edition_reference(edition, &subject, error)))
        return false;
    return store_list_dependents(request->store, contact || edition ? &subject : NULL, page,
                                 row_collect, rows, error);
}

json_t *api_list_editions(http_request *request, govmark_error **error)
{
    paging page = request_paging(request);
    g_autoptr(json_t) rows = json_array();
    if (!find_editions(request, &page, rows, error))
        return NULL;
    return hal_list(request, &page, "editions", g_steal_pointer(&rows), link_edition_row);
}

/* ---- One edition ---- */

static bool collect_field(const char *pointer, const govmark_document *document, void *fields)
{
    json_t *field = json_pack("{ss}", "pointer", pointer);
    json_object_update_new(field, document_to_json(document));
    json_array_append_new(fields, field);
    return true;
}

/* A target need not be in the page's language, so these links name none. */
static void link_dependencies(json_t *edition, const json_t *dependencies)
{
    hal_append_link(edition, "contacts", NULL);
    hal_append_link(edition, "editions", NULL);

    size_t i;
    json_t *dependency;
    json_array_foreach (dependencies, i, dependency) {
        bool is_contact = field_is(dependency, "type", "contact");
        g_autofree char *key = hal_key(dependency);
        json_t *link = hal_link(is_contact ? "contact" : "edition", key, NULL);
        hal_set_link(dependency, "self", json_incref(link));
        hal_append_link(edition, is_contact ? "contacts" : "editions", link);
    }
}

static void link_edition(json_t *edition)
{
    g_autofree char *key = hal_key(edition);
    const char *content_id = field_text(edition, "content_id");
    const char *with_drafts = edition_get_stage(edition) == STAGE_DRAFT ? "true" : NULL;
    link_edition_row(edition);
    hal_set_link(edition, "dependents", hal_link("editions", NULL, "edition", key, NULL));
    hal_set_link(edition, "versions", hal_link("editions", NULL, "content_id", content_id, NULL));
    hal_set_link(edition, "history", hal_link("history", NULL, "edition", key, NULL));
    hal_set_link(edition, "expanded-links",
                 hal_link("expanded-links", content_id, "locale", hal_locale(edition),
                          "with_drafts", with_drafts, NULL));
}

json_t *api_get_edition(http_request *request, govmark_error **error)
{
    govmark_store *store = request->store;
    g_autoptr(json_t) edition =
        store_get_edition(store, request->id, request_value(request, "locale"), error);
    if (!edition)
        return NULL;

    g_autofree char *key = hal_key(edition);
    g_autoptr(json_t) dependencies = json_array();
    g_autoptr(json_t) fields = json_array();
    if (!govmark_list_dependencies(store, key, field_text(edition, "locale"), row_collect,
                                   dependencies, error) ||
        !edition_each_document(edition, govmark_store_resolver(store), collect_field, fields,
                               error))
        return NULL;

    /* A record may hold anything, but these two are the server's to write. */
    json_object_del(edition, "_links");
    json_object_del(edition, "_embedded");
    link_edition(edition);
    link_dependencies(edition, dependencies);
    hal_embed(edition, "dependencies", g_steal_pointer(&dependencies));
    hal_embed(edition, "fields", g_steal_pointer(&fields));
    return g_steal_pointer(&edition);
}
