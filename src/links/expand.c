/* Writes a page's tree as the Publishing API's JSON. */
#include <string.h>

#include "links/fields.h"

enum { MAX_EXPANSION_MB = 64 };

typedef struct {
    link_network *network;
    GString *out;
    field_cache *fields;
} writer;

static void write_links(writer *writing, const link_item *item);

static void write_item(writer *writing, const link_item *item)
{
    const char *fields = item_fields(writing->fields, item);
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
    g_autoptr(field_cache) fields = field_cache_new(network);
    writer writing = {.network = network, .out = g_string_new(NULL), .fields = fields};

    link_node *page = network_named(network, content_id);
    if (page) {
        g_autoptr(link_item) root = tree_expand(network, page);
        write_links(&writing, root);
    }
    return g_string_free(writing.out, !network_finish(network, error));
}
