#include "records/normalise.h"

#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "records/contact.h"
#include "records/fields.h"

static const char *const STATES[] = {
    "draft",     "submitted",   "rejected",   "scheduled", "published",
    "withdrawn", "unpublished", "superseded", "deleted",   NULL,
};

/* SQLite's JSON functions give up on deep values, and each govspeak field is named by its path. */
enum { MAX_DEPTH = 100, MAX_PATH_BYTES = 1000 };

static bool is_within_limits(json_t *value, int depth, size_t path_bytes)
{
    if (depth > MAX_DEPTH || path_bytes > MAX_PATH_BYTES)
        return false;

    const char *key;
    size_t index;
    json_t *child;
    json_object_foreach (value, key, child)
        if (!is_within_limits(child, depth + 1, path_bytes + strlen(key)))
            return false;
    json_array_foreach (value, index, child)
        if (!is_within_limits(child, depth + 1, path_bytes))
            return false;
    return true;
}

static bool is_deleted(const json_t *record)
{
    return json_object_get(record, "deleted") != NULL;
}

/* For a field that is one of a few words, so that "Published " will do. */
static void fold_word(json_t *record, const char *key)
{
    const char *given = field_text(record, key);
    if (given && given[strspn(given, G_CSET_a_2_z "_")]) {
        g_autofree char *word = g_strstrip(g_ascii_strdown(given, -1));
        json_object_set_new(record, key, json_string(word));
    }
}

static bool check_state(const json_t *record, govmark_error **error)
{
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

static bool check_paths(const json_t *record, json_t *remarks, govmark_error **error)
{
    const json_t *base_path = json_object_get(record, "base_path");
    if (base_path && !is_rooted(base_path))
        return refuse_value("base_path", "a path that begins with /", base_path, error);

    size_t index;
    json_t *pointer;
    json_array_foreach (json_object_get(record, "govspeak_fields"), index, pointer) {
        if (!is_rooted(pointer))
            return refuse_value("govspeak_fields", "JSON pointers such as /details/summary",
                                pointer, error);
        const char *text = json_string_value(pointer);
        if (!json_is_string(follow_pointer(record, text)))
            add_remark(remarks, "govspeak_fields: there is no string at '%.60s'", text);
    }
    return true;
}

static bool normalise_withdrawal(json_t *record, govmark_error **error)
{
    json_t *withdrawal = json_object_get(record, "withdrawal");
    drop_nulls(withdrawal);
    return (expect_type(withdrawal, "explanation", JSON_STRING, error) &&
            expect_type(withdrawal, "unpublished_at", JSON_STRING, error)) ||
           error_prefix(error, "withdrawal");
}

static bool normalise_edition(json_t *record, json_t *remarks, govmark_error **error)
{
    static const struct {
        const char *key;
        json_type type;
    } SHAPES[] = {
        {"title", JSON_STRING},   {"schema_name", JSON_STRING},    {"document_type", JSON_STRING},
        {"details", JSON_OBJECT}, {"withdrawal", JSON_OBJECT},     {"access_limited", JSON_OBJECT},
        {"routes", JSON_ARRAY},   {"govspeak_fields", JSON_ARRAY},
    };
    if (!require_field(record, "id", error) || !normalise_number(record, "id", 1, error))
        return false;
    if (!is_deleted(record) &&
        !(require_field(record, "content_id", error) && require_field(record, "state", error)))
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS(SHAPES); i++)
        if (!expect_type(record, SHAPES[i].key, SHAPES[i].type, error))
            return false;
    return normalise_uuid(record, "content_id", error) && normalise_locale(record, error) &&
           check_state(record, error) && check_paths(record, remarks, error) &&
           normalise_withdrawal(record, error) && normalise_links(record, error);
}

static bool normalise_link_set(json_t *record, govmark_error **error)
{
    return require_field(record, "content_id", error) &&
           normalise_uuid(record, "content_id", error) &&
           (is_deleted(record) || require_field(record, "links", error)) &&
           normalise_links(record, error);
}

/* A link's id, or one of its ends, as a string: a UUID, a number or a name. */
static bool normalise_link_name(json_t *record, const char *key, govmark_error **error)
{
    if (!require_field(record, key, error))
        return false;

    json_t *value = json_object_get(record, key);
    char uuid[UUID_LENGTH + 1];
    if (uuid_parse(json_string_value(value), uuid))
        json_string_set(value, uuid);
    if (json_is_string(value))
        return true;
    if (!normalise_number(record, key, 1, error))
        return false;
    json_object_set_new(record, key, json_sprintf("%jd", (intmax_t)field_number(record, key)));
    return true;
}

static bool normalise_link(json_t *record, govmark_error **error)
{
    if (!normalise_link_name(record, "id", error))
        return false;
    if (is_deleted(record))
        return true;
    if (!require_field(record, "link_type", error))
        return false;
    if (!link_type_is_valid(field_text(record, "link_type")))
        return refuse_value("link_type", "a name of lower-case letters, digits and _",
                            json_object_get(record, "link_type"), error);
    return normalise_link_name(record, "left", error) &&
           normalise_link_name(record, "right", error) &&
           normalise_number(record, "left_to_right_order", 0, error) &&
           normalise_number(record, "right_to_left_order", 0, error) &&
           expect_type(record, "properties", JSON_OBJECT, error);
}

static bool normalise_deleted(json_t *record, govmark_error **error)
{
    const json_t *deleted = json_object_get(record, "deleted");
    if (deleted && !json_is_boolean(deleted))
        return refuse_value("deleted", "true or false", deleted, error);
    if (json_is_false(deleted))
        json_object_del(record, "deleted");
    return true;
}

/* The Publishing API's answers have no `type`, but they do say what they are. */
static bool settle_type(json_t *record, const char *default_type, govmark_error **error)
{
    if (json_object_get(record, "type"))
        return true;

    const char *schema = field_text(record, "schema_name");
    bool is_contact = g_strcmp0(schema, "contact") == 0;
    const char *type = default_type ? default_type : is_contact ? "contact" : NULL;
    if (!type || (schema && !is_contact && strcmp(type, "contact") == 0))
        return fail(error, GOVMARK_ERROR_INPUT,
                    "type: required, but missing (contact, edition, link_set or link)");
    json_object_set_new(record, "type", json_string(type));
    return true;
}

bool record_normalise(json_t *record, const char *default_type, json_t *remarks,
                      govmark_error **error)
{
    if (!json_is_object(record))
        return refuse_value("record", "a JSON object", record, error);
    if (!is_within_limits(record, 0, 0))
        return fail(error, GOVMARK_ERROR_LIMIT,
                    "this record is past the limit of %d levels of nesting, or of %d bytes in the "
                    "keys that lead to one value",
                    MAX_DEPTH, MAX_PATH_BYTES);

    drop_nulls(record);
    fold_word(record, "type");
    fold_word(record, "state");
    if (!settle_type(record, default_type, error) || !normalise_deleted(record, error))
        return false;
    if (field_is(record, "type", "contact"))
        return normalise_contact(record, remarks, error);
    if (field_is(record, "type", "edition"))
        return normalise_edition(record, remarks, error);
    if (field_is(record, "type", "link_set"))
        return normalise_link_set(record, error);
    if (field_is(record, "type", "link"))
        return normalise_link(record, error);
    return refuse_value("type", "contact, edition, link_set or link",
                        json_object_get(record, "type"), error);
}
