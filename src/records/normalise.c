#include "records/normalise.h"

#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "records/contact.h"
#include "records/edition.h"
#include "records/fields.h"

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
                    "type: required, but missing (contact, edition, document, link_set or link)");
    json_object_set_new(record, "type", json_string(type));
    return true;
}

static bool check_shape(json_t *record, govmark_error **error)
{
    if (!json_is_object(record))
        return refuse_value("record", "a JSON object", record, error);
    if (!is_within_limits(record, 0, 0))
        return fail(error, GOVMARK_ERROR_LIMIT,
                    "this record is past the limit of %d levels of nesting, or of %d bytes in the "
                    "keys that lead to one value",
                    MAX_DEPTH, MAX_PATH_BYTES);
    return true;
}

static bool normalise_by_type(json_t *record, json_t *remarks, govmark_error **error)
{
    if (field_is(record, "type", "contact"))
        return normalise_contact(record, remarks, error);
    if (field_is(record, "type", "document"))
        return normalise_document(record, remarks, error);
    if (field_is(record, "type", "edition"))
        return normalise_edition(record, remarks, error);
    if (field_is(record, "type", "link_set"))
        return normalise_link_set(record, error);
    if (field_is(record, "type", "link"))
        return normalise_link(record, error);
    return refuse_value("type", "contact, edition, document, link_set or link",
                        json_object_get(record, "type"), error);
}

static bool normalise_common_fields(json_t *record, const char *default_type, govmark_error **error)
{
    drop_nulls(record);
    fold_word(record, "type");
    return settle_type(record, default_type, error) && normalise_deleted(record, error);
}

bool record_normalise(json_t *record, const char *default_type, json_t *remarks,
                      govmark_error **error)
{
    return check_shape(record, error) && normalise_common_fields(record, default_type, error) &&
           normalise_by_type(record, remarks, error);
}

bool record_normalise_partial(json_t *record, const char *default_type, json_t *remarks,
                              govmark_error **error)
{
    if (!check_shape(record, error))
        return false;
    g_autoptr(json_t) given = json_deep_copy(record);
    if (!normalise_common_fields(record, default_type, error))
        return false;
    if (field_is(record, "type", "contact"))
        return normalise_partial_contact(record, given, remarks, error);
    return normalise_by_type(record, remarks, error);
}
