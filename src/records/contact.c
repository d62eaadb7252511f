#include "records/contact.h"

#include <string.h>

#include "base/error.h"
#include "records/fields.h"

static const char *const FIELDS[] = {
    "type", "id", "content_id", "locale", "title", "description", "details", "deleted", NULL,
};

/* All that the Publishing API's schema allows, apart from its more_info_ fields. */
static const char *const DETAILS[] = {
    "contact_form_links",
    "contact_groups",
    "contact_type",
    "description",
    "email_addresses",
    "feature_on_homepage",
    "language",
    "phone_numbers",
    "post_addresses",
    "query_response_time",
    "quick_links",
    "slug",
    "title",
    NULL,
};

typedef struct {
    const char *key;
    const char *shown; /* the field without which an entry shows nothing, if there is one */
} contact_list;

static const contact_list LISTS[] = {
    {"post_addresses", NULL},
    {"email_addresses", "email"},
    {"phone_numbers", "number"},
    {"contact_form_links", "link"},
};

/* GOV.UK's address layouts go by lower-case ISO codes, in which the United Kingdom is gb. */
static void normalise_country_code(json_t *entry)
{
    json_t *code = json_object_get(entry, "iso2_country_code");
    if (!code)
        return;
    g_autofree char *lower = g_ascii_strdown(json_string_value(code), -1);
    json_string_set(code, strcmp(lower, "uk") == 0 ? "gb" : lower);
}

static bool normalise_entry(const contact_list *list, json_t *entry, json_t *remarks,
                            govmark_error **error)
{
    drop_nulls(entry);
    if (list->shown && json_object_size(entry) && !json_object_get(entry, list->shown))
        add_remark(remarks, "an entry of details.%s has no '%s'", list->key, list->shown);

    const char *key;
    json_t *value;
    json_object_foreach (entry, key, value)
        if (!json_is_string(value))
            return refuse_value(key, "a string", value, error);
    normalise_country_code(entry);
    return true;
}

static bool normalise_list(json_t *details, const contact_list *list, json_t *remarks,
                           govmark_error **error)
{
    if (!expect_type(details, list->key, JSON_ARRAY, error))
        return false;

    size_t index;
    json_t *entry;
    json_t *entries = json_object_get(details, list->key);
    json_array_foreach (entries, index, entry) {
        if (!json_is_object(entry))
            return refuse_value(list->key, "an array of objects", entries, error);
        if (!normalise_entry(list, entry, remarks, error))
            return error_prefix(error, "%s[%zu]", list->key, index);
    }
    if (!json_array_size(entries))
        json_object_del(details, list->key);
    return true;
}

static bool normalise_details(json_t *record, json_t *remarks, govmark_error **error)
{
    if (!expect_type(record, "details", JSON_OBJECT, error))
        return false;
    if (!json_object_get(record, "details"))
        json_object_set_new(record, "details", json_object());

    json_t *details = json_object_get(record, "details");
    drop_nulls(details);
    for (size_t i = 0; i < G_N_ELEMENTS(LISTS); i++)
        if (!normalise_list(details, &LISTS[i], remarks, error))
            return error_prefix(error, "details");

    const char *key;
    json_t *value;
    json_object_foreach (details, key, value)
        if (!g_strv_contains(DETAILS, key) && !g_str_has_prefix(key, "more_info_"))
            add_remark(remarks, "'details.%.60s' is not a field of a contact, so will not show",
                       key);
    return true;
}

/* Older contacts have their title and description only inside `details`. */
static bool normalise_text(json_t *record, const char *key, govmark_error **error)
{
    json_t *older = json_object_get(json_object_get(record, "details"), key);
    if (older && !json_object_get(record, key))
        json_object_set(record, key, older);
    if (!expect_type(record, key, JSON_STRING, error))
        return false;
    if (!field_present(record, key))
        json_object_del(record, key);
    return true;
}

/* Bookkeeping, the API's or govmark's, goes quietly. Any other field was probably meant to show. */
static void drop_other_fields(json_t *record, json_t *remarks)
{
    static const char *const reported[] = {"pages", "updated_at", "_links", NULL};
    const char *state = field_text(record, "publication_state");
    bool is_from_api = state || json_object_get(record, "schema_name");
    if (state && strcmp(state, "published") != 0)
        add_remark(remarks,
                   "this contact is '%.40s' in the Publishing API, but will be shown on pages",
                   state);

    const char *key;
    json_t *value;
    void *next;
    json_object_foreach_safe (record, next, key, value) {
        if (g_strv_contains(FIELDS, key))
            continue;
        if (!is_from_api && !g_strv_contains(reported, key))
            add_remark(remarks, "ignoring '%.60s', which is not a field of a contact", key);
        json_object_del(record, key);
    }
}

bool normalise_contact_key(json_t *record, govmark_error **error)
{
    if (!json_object_get(record, "id") && !json_object_get(record, "content_id"))
        return fail(error, GOVMARK_ERROR_INPUT, "id: a contact needs an id or a content_id");
    return normalise_number(record, "id", 1, error) &&
           normalise_uuid(record, "content_id", error) && normalise_locale(record, error);
}

static bool normalise_fields(json_t *record, json_t *remarks, govmark_error **error)
{
    if (!normalise_contact_key(record, error) || !normalise_details(record, remarks, error) ||
        !normalise_text(record, "title", error) || !normalise_text(record, "description", error))
        return false;

    drop_other_fields(record, remarks);
    return true;
}

bool normalise_contact(json_t *record, json_t *remarks, govmark_error **error)
{
    if (!normalise_fields(record, remarks, error))
        return false;
    return is_deleted(record) || require_field(record, "title", error);
}

/* ---- Merging ---- */

static const char *const TEXTS[] = {"title", "description", NULL};

/* Normalising drops what is null or empty, but in a part that is how a field is removed. */
static void restore_removals(json_t *normal, json_t *given, const char *const *only)
{
    const char *key;
    json_t *value;
    json_object_foreach (given, key, value)
        if (!json_object_get(normal, key) && (!only || g_strv_contains(only, key)))
            json_object_set_new(normal, key, json_null());
}

bool normalise_partial_contact(json_t *record, json_t *given, json_t *remarks,
                               govmark_error **error)
{
    if (!normalise_fields(record, remarks, error))
        return false;
    restore_removals(record, given, TEXTS);
    restore_removals(json_object_get(record, "details"), json_object_get(given, "details"), NULL);
    return true;
}

void contact_merge(json_t *contact, json_t *part)
{
    json_t *details = json_object_get(contact, "details");

    /* An older contact's copy inside `details` would bring back a text that has been removed. */
    for (const char *const *key = TEXTS; *key; key++) {
        const json_t *text = json_object_get(part, *key);
        if (text && !json_equal(text, json_object_get(contact, *key)))
            json_object_del(details, *key);
    }
    json_object_update_recursive(contact, part);
}
