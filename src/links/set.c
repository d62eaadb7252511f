/* Setting one type of a link set. */
#include <string.h>

#include "store/links/changes.h"
#include "store/links/entities.h"
#include "store/links/names.h"

static const char ORDERED[] = "ordered_";

/* Reads a content id, a base path or the id of a stored link. */
static char *read_end(govmark_store *store, const char *text, govmark_error **error)
{
    g_autofree char *id = entity_named(store, text, error);
    if (!id || !entity_check_id(store, id, error))
        return NULL;
    return g_steal_pointer(&id);
}

/* As in the service, a target that is given twice keeps its first place. */
static json_t *read_list(govmark_store *store, const char *const *targets, size_t count,
                         govmark_error **error)
{
    g_autoptr(GHashTable) listed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(json_t) list = json_array();
    for (size_t i = 0; i < count; i++) {
        g_autofree char *id = read_end(store, targets[i], error);
        if (!id)
            return NULL;
        if (g_hash_table_add(listed, g_strdup(id)))
            json_array_append_new(list, json_string(id));
    }
    return g_steal_pointer(&list);
}

static void report_lists(json_t *lists, govmark_row_visitor visit, void *context)
{
    const char *type;
    json_t *list;
    json_object_foreach (lists, type, list) {
        json_t *row =
            json_pack("{ss sI}", "link_type", type, "count", (json_int_t)json_array_size(list));
        if (!row_visit(row, visit, context))
            return;
    }
}

bool govmark_links_set(govmark_store *store, const char *id, const char *link_type,
                       const char *const *targets, size_t count, const char *actor,
                       govmark_row_visitor visit, void *context, govmark_error **error)
{
    g_autofree char *owner = read_end(store, id, error);
    if (!owner || !link_type_check(link_type, error) || !actor_check(actor, error))
        return false;
    g_autoptr(json_t) list = read_list(store, targets, count, error);
    if (!list)
        return false;

    g_autoptr(json_t) lists = json_pack("{sO}", link_type, list);
    const char *unordered = g_str_has_prefix(link_type, ORDERED) ? link_type + strlen(ORDERED) : "";
    if (link_type_check(unordered, NULL))
        json_object_set_new(lists, unordered, json_array());

    g_autofree char *cause = g_strdup_printf("links %s set", link_type);
    if (!link_changes_make(store, owner, lists, cause, actor, error))
        return false;
    if (visit)
        report_lists(lists, visit, context);
    return true;
}
