/* Writes a page's tree as the Publishing API's JSON. */
#include <string.h>

#include "links/fields.h"

enum { MAX_EXPANSION_MB = 64 };

typedef struct {
    link_network *network;
    GString *out;
    GHashTable *written; /* an item's fields as text, for when they come round again */
} writer;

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

/* The item's members, without braces. */
static const char *fields_text(writer *writing, const link_item *item)
{
    char *text = g_hash_table_lookup(writing->written, item);
    if (text)
        return text;
    g_autoptr(json_t) fields = item_fields(writing->network, item);
    text = json_dumps(fields, JSON_COMPACT | JSON_EMBED);
    g_hash_table_insert(writing->written, (link_item *)item, text);
    return text ? text : "";
}

static void write_links(writer *writing, const link_item *item);

static void write_item(writer *writing, const link_item *item)
{
    const char *fields = fields_text(writing, item);
    g_string_append_c(writing->out, '{');
    g_string_append(writing->out, fields);
    if (item->kind != ITEM_TRANSLATION) {
        g_string_append(writing->out, *fields ? ",\"links\":" : "\"links\":");
        write_links(writing, item);
    }
    g_string_append_c(writing->out, '}');

    if (writing->out->len > (size_t)MAX_EXPANSION_MB * 1024 * 1024)
        fail(&writing->network->error, GOVMARK_ERROR_LIMIT,
             "the expanded links go past the limit of %d MB, under '%s'", MAX_EXPANSION_MB,
             item->name);
}

static int compare_shown_names(const void *a, const void *b, void *rules)
{
    return strcmp(rules_shown_name(rules, (*(const link_item *const *)a)->name),
                  rules_shown_name(rules, (*(const link_item *const *)b)->name));
}

/* The sort is stable. It joins the lists that a rules file has given one name. */
static void write_links(writer *writing, const link_item *item)
{
    const link_rules *rules = writing->network->rules;
    if (item->children)
        g_ptr_array_sort_with_data(item->children, compare_shown_names, (link_rules *)rules);

    const char *open_list = NULL;
    g_string_append_c(writing->out, '{');
    for (guint i = 0; i < tree_child_count(item) && !writing->network->error; i++) {
        const link_item *child = item->children->pdata[i];
        if (child->verdict != VERDICT_SHOWN)
            continue;
        /* A name is only letters, digits and underscores, so it needs no escaping. */
        const char *name = rules_shown_name(rules, child->name);
        if (g_strcmp0(name, open_list) == 0)
            g_string_append_c(writing->out, ',');
        else
            g_string_append_printf(writing->out, "%s\"%s\":[", open_list ? "]," : "", name);
        open_list = name;
        write_item(writing, child);
    }
    g_string_append(writing->out, open_list ? "]}" : "}");
}

char *govmark_links_expand(govmark_store *store, const char *content_id,
                           const govmark_link_options *options, govmark_error **error)
{
    g_autoptr(link_network) network = network_new(store, options);
    g_autoptr(GHashTable) written = g_hash_table_new_full(item_hash, items_look_alike, NULL, free);
    writer writing = {.network = network, .out = g_string_new(NULL), .written = written};

    link_node *page = network_node(network, content_id);
    if (page) {
        g_autoptr(link_item) root = tree_expand(network, page);
        write_links(&writing, root);
    }
    return g_string_free(writing.out, !network_finish(network, error));
}
