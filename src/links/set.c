/* Setting one type of a link set. */
#include <string.h>

#include "store/link_changes.h"
#include "store/link_entities.h"
#include "store/link_names.h"

static const char ORDERED[] = "ordered_";

/* The Publishing API knows nothing of links as ends. */
static bool read_document_id(govmark_store *store, const char *text,
                             char content_id[UUID_LENGTH + 1], govmark_error **error)
{
    g_autoptr(json_t) link = NULL;
    if (!link_content_id(text, content_id, error) || !entity_link(store, content_id, &link, error))
        return false;
    return !link || fail(error, GOVMARK_ERROR_INPUT,
                         "%s is a link, not a document: import a link record to join it to others",
                         content_id);
}

/* As in the service, a target that is given twice keeps its first place. */
static bool read_list(govmark_store *store, const char *const *targets, size_t count, json_t *list,
                      govmark_error **error)
{
    g_autoptr(GHashTable) listed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t i = 0; i < count; i++) {
        char content_id[UUID_LENGTH + 1];
        if (!read_document_id(store, targets[i], content_id, error))
            return false;
        if (g_hash_table_add(listed, g_strdup(content_id)))
            json_array_append_new(list, json_string(content_id));
    }
    return true;
}

bool govmark_links_set(govmark_store *store, const char *content_id, const char *link_type,
                       const char *const *targets, size_t count, const char *actor,
                       govmark_error **error)
{
    char owner[UUID_LENGTH + 1];
    g_autoptr(json_t) list = json_array();
    if (!read_document_id(store, content_id, owner, error) || !link_type_check(link_type, error) ||
        !read_list(store, targets, count, list, error) || !actor_check(actor, error))
        return false;

    g_autoptr(json_t) lists = json_pack("{sO}", link_type, list);
    const char *unordered = g_str_has_prefix(link_type, ORDERED) ? link_type + strlen(ORDERED) : "";
    if (link_type_check(unordered, NULL))
        json_object_set_new(lists, unordered, json_array());

    g_autofree char *cause = g_strdup_printf("links %s set", link_type);
    return link_changes_make(store, owner, lists, cause, actor, error);
}
