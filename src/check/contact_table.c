/*
 * A contact is {id, content_id, translations}. Its number is the key to it, and its content id is
 * the key to an array of all the contacts that have had that content id.
 */
#include "check/contact_table.h"

#include "records/fields.h"

static json_t *numbered(const json_t *table, json_int_t id)
{
    char key[sizeof "-9223372036854775808"];
    snprintf(key, sizeof key, "%jd", (intmax_t)id);
    return json_object_get(table, key);
}

static bool is_wholly_deleted(json_t *contact)
{
    const char *locale;
    json_t *translation;
    json_object_foreach (json_object_get(contact, "translations"), locale, translation)
        if (!is_deleted(translation))
            return false;
    return true;
}

static bool outranks(json_t *contact, json_t *other)
{
    if (is_wholly_deleted(contact) != is_wholly_deleted(other))
        return is_wholly_deleted(other);
    return field_number(contact, "id") > field_number(other, "id");
}

/* Numbers may share a content id. Alone, it means the highest of them that is not deleted. */
static json_t *meant_by(const json_t *table, const char *content_id)
{
    json_t *best = NULL, *each;
    size_t index;
    json_array_foreach (json_object_get(table, content_id), index, each)
        if (field_is(each, "content_id", content_id) && (!best || outranks(each, best)))
            best = each;
    return best;
}

static void give_content_id(json_t *table, json_t *contact, const char *content_id)
{
    if (!content_id || field_is(contact, "content_id", content_id))
        return;
    json_object_set_new(contact, "content_id", json_string(content_id));
    if (!json_object_get(table, content_id))
        json_object_set_new(table, content_id, json_array());
    json_array_append(json_object_get(table, content_id), contact);
}

/* A contact that was known by its content id alone turns out to be this one. */
static void absorb_unnumbered(json_t *contact, json_t *other)
{
    if (!other || field_number(other, "id"))
        return;
    json_object_update_missing(json_object_get(contact, "translations"),
                               json_object_get(other, "translations"));
    json_object_del(other, "content_id");
}

void contact_table_put(json_t *table, json_t *record)
{
    json_int_t id = field_number(record, "id");
    const char *content_id = field_text(record, "content_id");
    json_t *namesake = content_id ? meant_by(table, content_id) : NULL;
    g_autoptr(json_t) contact = json_incref(id ? numbered(table, id) : namesake);
    if (!contact)
        contact = json_pack("{sI s{}}", "id", id, "translations");
    if (id) {
        g_autofree char *key = g_strdup_printf("%jd", (intmax_t)id);
        json_object_set(table, key, contact);
        absorb_unnumbered(contact, namesake);
    }
    give_content_id(table, contact, content_id);
    json_object_set(json_object_get(contact, "translations"), field_text(record, "locale"), record);
}

target contact_table_find(const json_t *table, const reference *wanted, const char *locale)
{
    const json_t *contact = wanted->kind == REFERENCE_CONTACT_ID
                                ? numbered(table, wanted->id)
                                : meant_by(table, wanted->content_id);
    const char *locales[] = {locale, "en"};

    bool was_deleted = false;
    for (size_t i = 0; i < G_N_ELEMENTS(locales); i++) {
        json_t *record = json_object_get(json_object_get(contact, "translations"), locales[i]);
        if (record && !is_deleted(record))
            return (target){TARGET_FOUND, json_incref(record)};
        was_deleted = was_deleted || record;
    }
    return was_deleted ? (target){TARGET_DELETED, json_object()} : (target){TARGET_MISSING};
}
