/* What lies near a page or a link, as entities in the Block Protocol's form. */
#include "links/entity_types.h"
#include "store/links/entities.h"
#include "store/links/names.h"
#include "store/spool.h"

enum { MAX_GRAPH_ENTITIES = 100000 };

typedef struct {
    govmark_store *store;
    GPtrArray *ids;    /* in the order reached */
    GHashTable *known; /* the same, as a set */
    GPtrArray *links;  /* for each id, its link as JSON text or NULL */
    govmark_error *error;
} neighbourhood;

static void add_entity(neighbourhood *found, const char *id, const json_t *link)
{
    char *kept = g_strdup(id);
    g_ptr_array_add(found->ids, kept);
    g_hash_table_add(found->known, kept);
    g_ptr_array_add(found->links, json_dumps(link, JSON_COMPACT));
    if (found->ids->len > MAX_GRAPH_ENTITIES)
        fail(&found->error, GOVMARK_ERROR_LIMIT,
             "the neighbourhood is past the limit of %d entities; try a smaller depth",
             MAX_GRAPH_ENTITIES);
}

/* A link always comes with its ends, and an end may be a link. `first` may be NULL. */
static void add_with_ends(neighbourhood *found, const char *id, json_t *first)
{
    g_autoptr(GPtrArray) waiting = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(waiting, g_strdup(id));
    for (guint i = 0; i < waiting->len && !found->error; i++) {
        id = waiting->pdata[i];
        if (g_hash_table_contains(found->known, id))
            continue;
        g_autoptr(json_t) link = i == 0 ? json_incref(first) : NULL;
        if (!link && !entity_link(found->store, id, &link, &found->error))
            return;
        add_entity(found, id, link);
        if (link) {
            g_ptr_array_add(waiting, g_strdup(field_text(link, "left")));
            g_ptr_array_add(waiting, g_strdup(field_text(link, "right")));
        }
    }
}

static bool add_link_row(const govmark_row *row, void *context)
{
    neighbourhood *found = context;
    add_with_ends(found, field_text(row->fields, "id"), row->fields);
    return !found->error;
}

/* A link that the search starts from is at depth 0, and its ends are at depth 1. */
static void explore(neighbourhood *found, const char *id, int depth)
{
    add_with_ends(found, id, NULL);
    guint next = 0, level_end = 1;
    for (; depth > 0 && next < found->ids->len; depth--, level_end = found->ids->len)
        for (; next < level_end; next++)
            if (found->error || !entity_links(found->store, found->ids->pdata[next], add_link_row,
                                              found, &found->error))
                return;
}

/* An editionId is a digest, so it changes when the entity does and is the same in every store. */
static json_t *with_edition_id(json_t *entity, json_int_t number)
{
    enum { DIGITS = 16 };
    g_autofree char *text = json_dumps(entity, JSON_COMPACT | JSON_SORT_KEYS);
    g_autofree char *both = g_strdup_printf("%jd %s", (intmax_t)number, text);
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA1, both, -1);
    json_object_set_new(json_object_get(json_object_get(entity, "metadata"), "recordId"),
                        "editionId", json_stringn(digest, DIGITS));
    return entity;
}

static json_t *link_metadata(const char *id, const json_t *link)
{
    const char *type = field_text(link, "link_type");
    json_t *metadata =
        json_pack("{s{ss} so ss sO}", "recordId", "entityId", id, "entityTypeId",
                  link_type_id(type), "linkType", type, "origin", json_object_get(link, "origin"));
    if (field_is(link, "origin", "edition")) {
        json_object_set(metadata, "edition", json_object_get(link, "edition"));
        json_object_set(metadata, "locale", json_object_get(link, "locale"));
    }
    if (field_number(link, "draft"))
        json_object_set_new(metadata, "draft", json_true());
    return metadata;
}

static json_t *link_entity(const char *id, const char *text)
{
    g_autoptr(json_t) link = json_loads(text, 0, NULL);
    json_t *entity =
        json_pack("{so sO s{sO sO sO sO}}", "metadata", link_metadata(id, link), "properties",
                  json_object_get(link, "properties"), "linkData", "leftEntityId",
                  json_object_get(link, "left"), "rightEntityId", json_object_get(link, "right"),
                  "leftToRightOrder", json_object_get(link, "left_to_right_order"),
                  "rightToLeftOrder", json_object_get(link, "right_to_left_order"));
    return with_edition_id(entity, 0);
}

static json_t *document_entity(neighbourhood *found, const char *id)
{
    json_t *properties = NULL;
    if (!entity_properties(found->store, id, &properties, &found->error))
        return NULL;
    json_int_t number = field_number(properties, "id");
    json_object_del(properties, "id");
    json_t *entity =
        json_pack("{s{s{ss} so} so}", "metadata", "recordId", "entityId", id, "entityTypeId",
                  document_type_id(field_text(properties, "document_type")), "properties",
                  properties ? properties : json_object());
    return with_edition_id(entity, number);
}

static bool gather(govmark_store *store, const char *id, int depth, row_spool *entities,
                   govmark_error **error)
{
    if (!g_regex_match_simple("^(contact|edition):[1-9][0-9]*\\z", id, 0, 0) &&
        !entity_check_id(store, id, error))
        return false;
    g_autoptr(GPtrArray) ids = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) known = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GPtrArray) links = g_ptr_array_new_with_free_func(free);
    neighbourhood found = {store, ids, known, links};
    explore(&found, id, depth);

    for (guint i = 0; i < ids->len && !found.error; i++) {
        json_t *entity = links->pdata[i] ? link_entity(ids->pdata[i], links->pdata[i])
                                         : document_entity(&found, ids->pdata[i]);
        if (entity)
            spool_add(entities, entity);
    }
    return !found.error || error_propagate(error, found.error);
}

bool govmark_links_graph(govmark_store *store, const char *id, int depth, govmark_row_visitor visit,
                         void *context, govmark_error **error)
{
    if (depth < 0)
        return fail(error, GOVMARK_ERROR_INPUT, "the depth cannot be negative");
    if (!g_utf8_validate(id, -1, NULL))
        return fail(error, GOVMARK_ERROR_INPUT, "the id is not valid UTF-8");
    g_autofree char *start = entity_named(store, id, error);
    if (!start || !store_begin_reading(store, error))
        return false;
    g_auto(row_spool) entities = {store};
    return store_end(store, gather(store, start, depth, &entities, error), error) &&
           spool_show(&entities, visit, context, error);
}
