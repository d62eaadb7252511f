#include "serve/api/handlers.h"

enum { PAGES_SHOWN = 25 };

static void link_contact(json_t *contact)
{
    g_autofree char *key = hal_key(contact);
    hal_set_link(contact, "self", hal_link("contact", key, "locale", hal_locale(contact), NULL));
    hal_set_link(contact, "dependents", hal_link("editions", NULL, "contact", key, NULL));
    hal_set_link(contact, "history", hal_link("history", NULL, "contact", key, NULL));
}

/* Each translation that is read has its pages counted again. */
static bool keep_first(const govmark_row *row, void *first)
{
    *(json_t **)first = json_incref(row->fields);
    return false;
}

json_t *find_translation(govmark_store *store, const char *key, const char *locale,
                         govmark_error **error)
{
    json_t *contact = NULL;
    return govmark_show_contact(store, key, locale, keep_first, &contact, error) ? contact : NULL;
}

json_t *api_list_contacts(http_request *request, govmark_error **error)
{
    g_autofree char *search = g_strdup(request_value(request, "q"));
    paging page = request_paging(request);
    g_autoptr(json_t) rows = json_array();
    if (!store_list_contacts(request->store, search ? g_strstrip(search) : NULL, &page, row_collect,
                             rows, error))
        return NULL;
    return hal_list(request, &page, "contacts", g_steal_pointer(&rows), link_contact);
}

static void link_translations(json_t *contact, const json_t *translations)
{
    size_t i;
    json_t *translation;
    json_array_foreach (translations, i, translation) {
        json_t *link = hal_link_to("contact", translation);
        json_object_set(link, "hreflang", json_object_get(translation, "locale"));
        hal_append_link(contact, "translations", link);
    }
}

json_t *link_contact_preview(const json_t *contact)
{
    g_autofree char *key = hal_key(contact);
    g_autofree char *token = g_strdup_printf("[Contact:%s]", key);
    return hal_link("preview", NULL, "govspeak", token, "locale", hal_locale(contact), NULL);
}

/* Numbers may share a content id. Whatever names only the content id gets just one of them. */
static bool link_content_id(govmark_store *store, json_t *contact, govmark_error **error)
{
    const char *content_id = field_text(contact, "content_id");
    if (!content_id)
        return true;
    g_autoptr(json_t) meant = find_translation(store, content_id, NULL, error);
    if (!meant)
        return false;

    if (field_number(meant, "id") == field_number(contact, "id"))
        hal_set_link(contact, "hosts", hal_link("editions", NULL, "block", content_id, NULL));
    else
        hal_set_link(contact, "by-content-id", hal_link_to("contact", meant));
    return true;
}

json_t *api_get_contact(http_request *request, govmark_error **error)
{
    govmark_store *store = request->store;
    g_autoptr(json_t) contact =
        find_translation(store, request->id, request_value(request, "locale"), error);
    g_autoptr(json_t) translations = json_array();
    if (!contact || !link_content_id(store, contact, error) ||
        !govmark_show_contact(store, request->id, NULL, row_collect, translations, error))
        return NULL;

    g_autofree char *key = hal_key(contact);
    const char *locale = hal_locale(contact);
    link_contact(contact);
    link_translations(contact, translations);
    hal_set_link(contact, "preview", link_contact_preview(contact));
    hal_set_link(contact, "progress", hal_link("progress", key, "locale", locale, NULL));
    hal_set_link(contact, "edit-form", hal_link("contact-form", key, "locale", locale, NULL));
    hal_set_link(contact, "translation-form",
                 hal_link("new-contact-form", NULL, "contact", key, NULL));
    return g_steal_pointer(&contact);
}

json_t *api_get_progress(http_request *request, govmark_error **error)
{
    govmark_store *store = request->store;
    g_autoptr(json_t) contact =
        find_translation(store, request->id, request_value(request, "locale"), error);
    g_autoptr(json_t) survey =
        contact ? store_survey_pages(store, request->id, PAGES_SHOWN, error) : NULL;
    json_t *editions = json_object_get(survey, "editions");
    if (!survey || !describe_editions(store, editions, error))
        return NULL;

    json_t *progress = hal_resource(request);
    g_autofree char *key = hal_key(contact);
    json_object_set(progress, "pages", json_object_get(survey, "pages"));
    hal_set_link(progress, "contact", hal_link_to("contact", contact));
    hal_set_link(progress, "dependents", hal_link("editions", NULL, "contact", key, NULL));
    hal_set_link(progress, "queue", hal_link("queue", NULL, NULL));
    hal_embed(progress, "editions", json_incref(editions));
    return progress;
}
