/* Document types and link types as Block Protocol entity types. */
#include "links/entity_types.h"

#include "store/links/types.h"

static const char META_SCHEMA[] =
    "https://blockprotocol.org/types/modules/graph/0.3/schema/entity-type";
static const char LINK_MARKER[] =
    "https://blockprotocol.org/@blockprotocol/types/entity-type/link/v/1";
static const char UNKNOWN_TYPE[] = "document";

/* ---- Ids ---- */

/* An id must be a URL. Nothing is served there, and `.invalid` is the domain that says so. */
static json_t *type_id(const char *group, const char *name)
{
    g_autofree char *slug = g_uri_escape_string(name, NULL, false);
    return json_sprintf("https://govmark.invalid/@%s/types/entity-type/%s/v/1", group, slug);
}

json_t *document_type_id(const char *document_type)
{
    return type_id("documents", document_type && *document_type ? document_type : UNKNOWN_TYPE);
}

json_t *link_type_id(const char *link_type)
{
    return type_id("links", link_type);
}

/* ---- Which types to give ---- */

typedef struct {
    json_t *stored;    /* as link_types_read() gives them */
    json_t *links;     /* those of them to give, in the same form */
    json_t *documents; /* document types, as the keys of an object */
} type_set;

static void add_ends(type_set *types, const json_t *ends)
{
    for (size_t i = 0; i < json_array_size(ends); i++) {
        const char *name = json_string_value(json_array_get(ends, i));
        if (!g_str_equal(name, END_LINK))
            json_object_set_new(types->documents, name, json_null());
    }
}

static void add_link_type(type_set *types, const char *name)
{
    json_t *record = json_object_get(types->stored, name);
    json_object_set(types->links, name, record ? record : json_null());
    add_ends(types, json_object_get(record, "left"));
    add_ends(types, json_object_get(record, "right"));
}

static bool add_type_of(const govmark_row *entity, void *context)
{
    type_set *types = context;
    const char *link_type = field_text(json_object_get(entity->fields, "metadata"), "linkType");
    const char *name = field_text(json_object_get(entity->fields, "properties"), "document_type");
    if (link_type)
        add_link_type(types, link_type);
    else
        json_object_set_new(types->documents, name && *name ? name : UNKNOWN_TYPE, json_null());
    return true;
}

/* ---- The types ---- */

static bool allows(const json_t *ends, const char *document_type)
{
    return !json_array_size(ends) || list_has(ends, document_type);
}

/* The list that a link type makes at its left end. */
static json_t *describe_list(const json_t *record)
{
    json_t *choices = json_array(), *end;
    size_t i;
    json_array_foreach (json_object_get(record, "right"), i, end) {
        const char *name = json_string_value(end);
        json_t *id =
            g_str_equal(name, END_LINK) ? json_string(LINK_MARKER) : document_type_id(name);
        json_array_append_new(choices, json_pack("{so}", "$ref", id));
    }
    json_t *items = json_array_size(choices) ? json_pack("{sO}", "oneOf", choices) : json_object();
    json_decref(choices);
    return json_pack("{ss sb so sO*}", "type", "array", "ordered", true, "items", items, "maxItems",
                     json_object_get(record, "max_items"));
}

/* Takes over `id`. `end` is what a link type's `left` calls entities of this type. */
static json_t *describe_type(const type_set *types, json_t *id, const char *title, const char *end)
{
    json_t *links = json_object(), *record;
    const char *name;
    json_object_foreach (types->links, name, record) {
        g_autoptr(json_t) link_id = link_type_id(name);
        if (allows(json_object_get(record, "left"), end))
            json_object_set_new(links, json_string_value(link_id), describe_list(record));
    }
    return json_pack("{ss ss so ss ss s{} so}", "$schema", META_SCHEMA, "kind", "entityType", "$id",
                     id, "type", "object", "title", title, "properties", "links", links);
}

static void report(const type_set *types, govmark_row_visitor visit, void *context)
{
    const char *name;
    json_t *record;
    json_object_foreach (types->documents, name, record)
        if (!row_visit(describe_type(types, document_type_id(name), name, name), visit, context))
            return;

    json_object_foreach (types->links, name, record) {
        json_t *type = describe_type(types, link_type_id(name), name, END_LINK);
        json_object_update_new(type,
                               json_pack("{s[{ss}] sO*}", "allOf", "$ref", LINK_MARKER,
                                         "description", json_object_get(record, "description")));
        if (!row_visit(type, visit, context))
            return;
    }
}

bool govmark_links_entity_types(govmark_store *store, const char *id, int depth,
                                govmark_row_visitor visit, void *context, govmark_error **error)
{
    g_autoptr(json_t) stored = link_types_read(store, error);
    g_autoptr(json_t) links = json_object();
    g_autoptr(json_t) documents = json_object();
    type_set types = {stored, links, documents};
    if (!stored || (id && !govmark_links_graph(store, id, depth, add_type_of, &types, error)))
        return false;

    for (void *at = id ? NULL : json_object_iter(stored); at;
         at = json_object_iter_next(stored, at))
        add_link_type(&types, json_object_iter_key(at));
    report(&types, visit, context);
    return true;
}
