#include "records/normalise.h"

#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "records/contact.h"
#include "records/edition.h"
#include "records/fields.h"
#include "records/link.h"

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

/* The Publishing API's answers have no `type`, but they do say what they are. */
static bool settle_type(json_t *record, const char *default_type, govmark_error **error)
{
    if (!json_object_get(record, "type") && looks_like_entity(record))
        json_object_set_new(record, "type", json_string("entity"));
    if (json_object_get(record, "type"))
        return true;

    const char *schema = field_text(record, "schema_name");
    bool is_contact = g_strcmp0(schema, "contact") == 0;
    const char *type = default_type ? default_type : is_contact ? "contact" : NULL;
    if (!type || (schema && !is_contact && strcmp(type, "contact") == 0))
        return fail(error, GOVMARK_ERROR_INPUT,
                    "type: required, but missing (contact, edition, document, link_set, link or "
                    "link_type)");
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
    if (field_is(record, "type", "link_type"))
        return normalise_link_type(record, remarks, error);
    if (field_is(record, "type", "entity"))
        return check_entity(record, remarks, error);
    return refuse_value("type", "contact, edition, document, link_set, link or link_type",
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
