#include "records/edition.h"

#include <string.h>

#include "base/error.h"
#include "records/fields.h"
#include "render/edition_fields.h"

static const char *const STATES[] = {
    "draft",     "submitted",   "rejected",   "scheduled", "published",
    "withdrawn", "unpublished", "superseded", "deleted",   NULL,
};

static bool normalise_state(json_t *record, govmark_error **error)
{
    fold_word(record, "state");
    const json_t *state = json_object_get(record, "state");
    if (!state || (json_is_string(state) && g_strv_contains(STATES, json_string_value(state))))
        return true;
    g_autofree char *states = g_strjoinv(", ", (char **)STATES);
    g_autofree char *expected = g_strconcat("one of ", states, NULL);
    return refuse_value("state", expected, state, error);
}

static bool is_rooted(const json_t *value)
{
    return json_is_string(value) && json_string_value(value)[0] == '/';
}

static bool check_base_path(const json_t *record, govmark_error **error)
{
    const json_t *base_path = json_object_get(record, "base_path");
    return !base_path || is_rooted(base_path) ||
           refuse_value("base_path", "a path that begins with /", base_path, error);
}

static bool normalise_withdrawal(json_t *record, govmark_error **error)
{
    json_t *withdrawal = json_object_get(record, "withdrawal");
    drop_nulls(withdrawal);
    bool is_text = expect_type(withdrawal, "explanation", JSON_STRING, error) &&
                   expect_type(withdrawal, "unpublished_at", JSON_STRING, error);
    return is_text || error_prefix(error, "withdrawal");
}

/* ---- govspeak_fields ---- */

static const char POINTERS[] = "JSON pointers such as /details/summary";

static bool check_field_list(const json_t *record, const json_t *pointers, json_t *remarks,
                             govmark_error **error)
{
    size_t index;
    json_t *pointer;
    json_array_foreach (pointers, index, pointer) {
        if (!is_rooted(pointer))
            return refuse_value("govspeak_fields", POINTERS, pointer, error);
        const char *text = json_string_value(pointer);
        if (!json_is_string(follow_pointer(record, text)))
            add_remark(remarks, "govspeak_fields: there is no string at '%.60s'", text);
    }
    return true;
}

static bool has_field_inside(const json_t *record, const char *pointer)
{
    g_autofree char *prefix = g_strconcat(pointer, "/", NULL);
    g_autoptr(GArray) fields = edition_find_fields(record);
    for (guint i = 0; i < fields->len; i++)
        if (g_str_has_prefix(g_array_index(fields, edition_field, i).pointer, prefix))
            return true;
    return false;
}

/* Naming a list does not make its strings govspeak, so they would go out as they were typed. */
static void check_names_a_field(const json_t *record, const char *pointer, json_t *remarks)
{
    const json_t *value = follow_pointer(record, pointer);
    if (!value)
        add_remark(remarks, "govspeak_fields: there is nothing at '%.60s'", pointer);
    else if (json_array_size(value) + json_object_size(value) > 0 &&
             !has_field_inside(record, pointer))
        add_remark(remarks, "govspeak_fields: nothing in '%.60s' is govspeak; name each string",
                   pointer);
}

/* The options themselves are judged when the field is rendered. */
static bool check_field_settings(const json_t *record, json_t *settings, json_t *remarks,
                                 govmark_error **error)
{
    const char *pointer;
    json_t *setting;
    json_object_foreach (settings, pointer, setting) {
        if (*pointer != '/') {
            g_autoptr(json_t) key = json_string(pointer);
            return refuse_value("govspeak_fields", POINTERS, key, error);
        }
        if (!json_is_object(setting) && !json_is_boolean(setting)) {
            refuse_value(pointer, "an object of render options, true or false", setting, error);
            return error_prefix(error, "govspeak_fields");
        }
        if (!json_is_false(setting))
            check_names_a_field(record, pointer, remarks);
    }
    return true;
}

static bool check_govspeak_fields(const json_t *record, json_t *remarks, govmark_error **error)
{
    json_t *fields = json_object_get(record, "govspeak_fields");
    if (json_is_object(fields))
        return check_field_settings(record, fields, remarks, error);
    if (fields && !json_is_array(fields))
        return refuse_value("govspeak_fields", "an array or an object", fields, error);
    return check_field_list(record, fields, remarks, error);
}

/* ---- Editions ---- */

static bool check_shapes(const json_t *record, govmark_error **error)
{
    static const struct {
        const char *key;
        json_type type;
    } SHAPES[] = {
        {"title", JSON_STRING},         {"schema_name", JSON_STRING},
        {"document_type", JSON_STRING}, {"details", JSON_OBJECT},
        {"withdrawal", JSON_OBJECT},    {"access_limited", JSON_OBJECT},
        {"routes", JSON_ARRAY},         {"content_id_alias", JSON_STRING},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(SHAPES); i++)
        if (!expect_type(record, SHAPES[i].key, SHAPES[i].type, error))
            return false;
    return true;
}

static bool normalise_fields(json_t *record, json_t *remarks, govmark_error **error)
{
    if (!normalise_number(record, "id", 1, error))
        return false;
    if (!is_deleted(record) &&
        !(require_field(record, "content_id", error) && require_field(record, "state", error)))
        return false;
    return check_shapes(record, error) && normalise_uuid(record, "content_id", error) &&
           normalise_locale(record, error) && normalise_state(record, error) &&
           check_base_path(record, error) && check_govspeak_fields(record, remarks, error) &&
           normalise_withdrawal(record, error) && normalise_links(record, error);
}

bool normalise_edition(json_t *record, json_t *remarks, govmark_error **error)
{
    if (!json_object_get(record, "id"))
        return fail(error, GOVMARK_ERROR_INPUT,
                    "id: required, but missing (an edition with no number goes in a document)");
    return require_field(record, "id", error) && normalise_fields(record, remarks, error);
}

/* ---- Documents ---- */

/* Gives the edition a field that it may leave out, and must not contradict. */
static bool inherit(json_t *edition, const char *key, const char *value, govmark_error **error)
{
    const json_t *own = json_object_get(edition, key);
    if (own && !field_is(edition, key, value))
        return refuse_value(key, value, own, error);
    json_object_set_new(edition, key, json_string(value));
    return true;
}

static bool normalise_member(json_t *edition, const json_t *document, json_t *remarks,
                             govmark_error **error)
{
    if (!json_is_object(edition))
        return refuse_value("edition", "a JSON object", edition, error);
    drop_nulls(edition);
    fold_word(edition, "type");
    if (!normalise_deleted(edition, error) || !normalise_uuid(edition, "content_id", error))
        return false;
    if (is_deleted(edition) && !require_field(edition, "id", error))
        return false;
    return inherit(edition, "type", "edition", error) &&
           inherit(edition, "content_id", field_text(document, "content_id"), error) &&
           normalise_fields(edition, remarks, error);
}

/* A field beside `editions` was probably meant for them, and may be an access limit. */
static bool check_no_other_fields(json_t *record, govmark_error **error)
{
    static const char *const FIELDS[] = {"type", "content_id", "editions", "deleted", NULL};
    const char *key;
    json_t *value;
    json_object_foreach (record, key, value)
        if (!g_strv_contains(FIELDS, key))
            return fail(error, GOVMARK_ERROR_INPUT,
                        "'%.60s' is not a field of a document: put it in each of its editions",
                        key);
    return true;
}

bool normalise_document(json_t *record, json_t *remarks, govmark_error **error)
{
    if (!require_field(record, "content_id", error) ||
        !normalise_uuid(record, "content_id", error) || !check_no_other_fields(record, error))
        return false;
    if (is_deleted(record)) {
        json_object_del(record, "editions");
        return true;
    }
    if (!require_field(record, "editions", error) ||
        !expect_type(record, "editions", JSON_ARRAY, error))
        return false;

    size_t index;
    json_t *edition;
    json_array_foreach (json_object_get(record, "editions"), index, edition)
        if (!normalise_member(edition, record, remarks, error))
            return error_prefix(error, "editions[%zu]", index);
    return true;
}
