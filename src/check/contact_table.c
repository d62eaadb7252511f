/* A contact's number and its content id are both keys of the table, and share its translations. */
#include "check/contact_table.h"

static char *number_key(int64_t id)
{
    return id ? g_strdup_printf("%jd", (intmax_t)id) : NULL;
}

void contact_table_put(json_t *table, json_t *contact)
{
    g_autofree char *number = number_key(field_number(contact, "id"));
    const char *keys[] = {number, field_text(contact, "content_id")};

    g_autoptr(json_t) translations = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        json_t *known = json_object_get(table, keys[i]);
        if (!translations)
            translations = json_incref(known);
        else if (known != translations)
            json_object_update_missing(translations, known);
    }
    if (!translations)
        translations = json_object();

    json_object_set(translations, field_text(contact, "locale"), contact);
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        if (keys[i])
            json_object_set(table, keys[i], translations);
}

target contact_table_find(const json_t *table, const reference *wanted, const char *locale)
{
    g_autofree char *number = number_key(wanted->id);
    const json_t *translations = json_object_get(table, number ? number : wanted->content_id);
    const char *locales[] = {locale, "en"};

    bool was_deleted = false;
    for (size_t i = 0; i < G_N_ELEMENTS(locales); i++) {
        json_t *contact = json_object_get(translations, locales[i]);
        if (contact && !json_object_get(contact, "deleted"))
            return (target){TARGET_FOUND, json_incref(contact)};
        was_deleted = was_deleted || contact;
    }
    return was_deleted ? (target){TARGET_DELETED, json_object()} : (target){TARGET_MISSING};
}
