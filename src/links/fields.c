#include "links/fields.h"

#include <string.h>

/* What is shown of one document type under one name. */
typedef struct {
    json_t *wanted;   /* as rules_fields() gives it */
    GPtrArray *paths; /* where its leaves are in a record, in the same order */
} selection;

struct field_cache {
    link_network *network;
    GHashTable *selections; /* by "name document_type" */
    GHashTable *texts;      /* by link_item, for those that come round again */
};

/* What the service assumes when a record leaves it out. */
static const struct {
    const char *field, *value;
    bool contacts_only;
} DEFAULTS[] = {
    {"phase", "\"live\""},
    {"auth_bypass_ids", "[]"},
    {"details", "{}"},
    {"document_type", "\"contact\"", true},
    {"schema_name", "\"contact\"", true},
};

static void selection_free(void *data)
{
    selection *selected = data;
    json_decref(selected->wanted);
    g_ptr_array_unref(selected->paths);
    g_free(selected);
}

static guint item_hash(const void *key)
{
    const link_item *item = key;
    return g_direct_hash(item->target) ^ g_str_hash(item->name);
}

static gboolean items_look_alike(const void *a, const void *b)
{
    const link_item *first = a, *second = b;
    return first->target == second->target && strcmp(first->name, second->name) == 0;
}

field_cache *field_cache_new(link_network *network)
{
    field_cache *cache = g_new(field_cache, 1);
    *cache = (field_cache){
        .network = network,
        .selections = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, selection_free),
        .texts = g_hash_table_new_full(item_hash, items_look_alike, NULL, g_free),
    };
    return cache;
}

void field_cache_free(field_cache *cache)
{
    g_hash_table_unref(cache->selections);
    g_hash_table_unref(cache->texts);
    g_free(cache);
}

/* Here and below, keys need no escaping: a rules file may use only plain ones. */
static void append_paths(GPtrArray *list, const char *prefix, json_t *wanted)
{
    const char *key;
    json_t *part;
    json_object_foreach (wanted, key, part) {
        g_autofree char *path = g_strconcat(prefix, ".", key, NULL);
        if (json_is_object(part))
            append_paths(list, path, part);
        else
            g_ptr_array_add(list, g_strdup(strcmp(path, "$.api_path") == 0 ? "$.base_path" : path));
    }
}

static const selection *select_fields(field_cache *cache, const link_item *item)
{
    const char *document_type = item->kind == ITEM_TRANSLATION ? NULL : item->target->document_type;
    g_autofree char *key = g_strconcat(item->name, " ", document_type, NULL);
    selection *selected = g_hash_table_lookup(cache->selections, key);
    if (selected)
        return selected;

    selected = g_new(selection, 1);
    selected->wanted = rules_fields(cache->network->rules, document_type, item->name,
                                    cache->network->options->with_drafts);
    selected->paths = g_ptr_array_new_with_free_func(g_free);
    append_paths(selected->paths, "$", selected->wanted);
    g_hash_table_insert(cache->selections, g_steal_pointer(&key), selected);
    return selected;
}

static const char *value_when_missing(const char *field, const link_candidate *target)
{
    for (size_t i = 0; i < G_N_ELEMENTS(DEFAULTS); i++)
        if (strcmp(field, DEFAULTS[i].field) == 0 &&
            (target->is_contact || !DEFAULTS[i].contacts_only))
            return DEFAULTS[i].value;
    return "null";
}

static void append_top_value(GString *out, const char *field, const char *stored,
                             const link_candidate *target)
{
    if (strcmp(field, "withdrawn") == 0)
        g_string_append(out, target->state == CANDIDATE_WITHDRAWN ? "true" : "false");
    else if (strcmp(field, "api_path") == 0 && *stored == '"')
        g_string_append(g_string_append(out, "\"/api/content"), stored + 1);
    else
        g_string_append(out,
                        strcmp(stored, "null") == 0 ? value_when_missing(field, target) : stored);
}

/* Uses one of `values` for each leaf, and returns the rest. `target` is NULL below the top. */
static char **append_members(GString *out, json_t *wanted, char **values,
                             const link_candidate *target)
{
    const char *key, *opening = "\"";
    json_t *part;
    json_object_foreach (wanted, key, part) {
        g_string_append(g_string_append(g_string_append(out, opening), key), "\":");
        opening = ",\"";
        if (json_is_object(part)) {
            values = append_members(g_string_append_c(out, '{'), part, values, NULL);
            g_string_append_c(out, '}');
        } else if (target) {
            append_top_value(out, key, *values++, target);
        } else {
            g_string_append(out, *values++);
        }
    }
    return values;
}

const char *item_fields(field_cache *cache, const link_item *item)
{
    char *text = g_hash_table_lookup(cache->texts, item);
    if (text)
        return text;

    link_network *network = cache->network;
    const selection *selected = select_fields(cache, item);
    g_autoptr(GPtrArray) values = g_ptr_array_new_with_free_func(g_free);
    if (!link_candidate_fields(network->store, item->target, selected->paths, values,
                               &network->error))
        return "";

    GString *members = g_string_sized_new(512);
    append_members(members, selected->wanted, (char **)values->pdata, item->target);
    text = g_string_free(members, false);
    g_hash_table_insert(cache->texts, (link_item *)item, text);
    return text;
}
