#include "records/link.h"

#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "records/fields.h"

static bool require_type_name(const json_t *record, const char *key, govmark_error **error)
{
    if (!require_field(record, key, error))
        return false;
    return link_type_is_valid(field_text(record, key)) ||
           refuse_value(key, "a name of lower-case letters, digits and _",
                        json_object_get(record, key), error);
}

/* ---- link_set and link ---- */

bool normalise_link_set(json_t *record, govmark_error **error)
{
    if (!require_field(record, "content_id", error) || !normalise_uuid(record, "content_id", error))
        return false;
    if (!is_deleted(record) && !require_field(record, "links", error))
        return false;
    return normalise_links(record, error);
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

bool normalise_link(json_t *record, govmark_error **error)
{
    if (!normalise_link_name(record, "id", error))
        return false;
    if (is_deleted(record))
        return true;
    return require_type_name(record, "link_type", error) &&
           normalise_link_name(record, "left", error) &&
           normalise_link_name(record, "right", error) &&
           normalise_number(record, "left_to_right_order", 0, error) &&
           normalise_number(record, "right_to_left_order", 0, error) &&
           expect_type(record, "properties", JSON_OBJECT, error);
}

/* ---- link_type ---- */

/* One document type may stand for a list of one. */
static bool normalise_end_types(json_t *record, const char *side, govmark_error **error)
{
    static const char EXPECTED[] = "an array of document types";
    json_t *types = json_object_get(record, side), *type;
    if (json_is_string(types))
        json_object_set_new(record, side, types = json_pack("[O]", types));
    if (types && !json_is_array(types))
        return refuse_value(side, EXPECTED, types, error);

    size_t i;
    json_array_foreach (types, i, type) {
        const char *name = json_string_value(type);
        if (!name || !*name || strpbrk(name, " ,\t\r\n"))
            return refuse_value(side, EXPECTED, type, error);
    }
    return true;
}

/* A mistyped key would leave the links free, and nobody the wiser. */
static void remark_on_unknown_keys(json_t *record, json_t *remarks)
{
    static const char *const KEYS[] = {
        "type", "name", "left", "right", "max_items", "description", "deleted", NULL,
    };
    const char *key;
    json_t *value;
    json_object_foreach (record, key, value)
        if (!g_strv_contains(KEYS, key))
            add_remark(remarks, "%.60s: has no effect; a link type has left, right and max_items",
                       key);
}

bool normalise_link_type(json_t *record, json_t *remarks, govmark_error **error)
{
    remark_on_unknown_keys(record, remarks);
    return require_type_name(record, "name", error) && normalise_end_types(record, "left", error) &&
           normalise_end_types(record, "right", error) &&
           normalise_number(record, "max_items", 0, error) &&
           expect_type(record, "description", JSON_STRING, error);
}

/* ---- Block Protocol entities ---- */

bool looks_like_entity(const json_t *record)
{
    return json_object_get(json_object_get(record, "metadata"), "recordId") != NULL;
}

bool entity_is_link(const json_t *entity)
{
    return json_object_get(entity, "linkData") &&
           !field_is(json_object_get(entity, "metadata"), "origin", "text");
}

/* Another program's entity has only a type's URL, such as ".../entity-type/sails-to/v/1". */
static json_t *link_type_of(const json_t *metadata)
{
    const char *url = field_text(metadata, "entityTypeId");
    const char *version = url ? g_strrstr(url, "/v/") : NULL;
    if (!version || json_object_get(metadata, "linkType"))
        return json_incref(json_object_get(metadata, "linkType"));
    g_autofree char *base = g_ascii_strdown(url, version - url);
    const char *slash = strrchr(g_strdelimit(base, "-", '_'), '/');
    return json_string(slash ? slash + 1 : base);
}

json_t *entity_to_link(const json_t *entity, govmark_error **error)
{
    static const char *const LINK_DATA[][2] = {
        {"leftEntityId", "left"},
        {"rightEntityId", "right"},
        {"leftToRightOrder", "left_to_right_order"},
        {"rightToLeftOrder", "right_to_left_order"},
    };
    const json_t *metadata = json_object_get(entity, "metadata");
    g_autoptr(json_t) link =
        json_pack("{ss so*}", "type", "link", "link_type", link_type_of(metadata));
    json_object_set(link, "id", json_object_get(json_object_get(metadata, "recordId"), "entityId"));
    for (size_t i = 0; i < G_N_ELEMENTS(LINK_DATA); i++)
        json_object_set(link, LINK_DATA[i][1],
                        json_object_get(json_object_get(entity, "linkData"), LINK_DATA[i][0]));

    /* A link with no properties is printed with {}. */
    json_t *properties = json_object_get(entity, "properties");
    if (!json_is_object(properties) || json_object_size(properties))
        json_object_set(link, "properties", properties);
    drop_nulls(link);
    if (normalise_link(link, error))
        return g_steal_pointer(&link);
    error_prefix(error, "link entity");
    return NULL;
}

bool check_entity(const json_t *entity, json_t *remarks, govmark_error **error)
{
    if (!entity_is_link(entity)) {
        add_remark(remarks, "only link entities are recorded, not pages, contacts or their text");
        return true;
    }
    g_autoptr(json_t) link = entity_to_link(entity, error);
    return link != NULL;
}
