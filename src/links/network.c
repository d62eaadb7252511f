#include "links/network.h"

#include <string.h>

#include "store/links/entities.h"

static void node_free(void *data)
{
    link_node *node = data;
    g_clear_pointer(&node->own, g_array_unref);
    g_clear_pointer(&node->reverse, g_hash_table_unref);
    g_clear_pointer(&node->sources, g_hash_table_unref);
    g_clear_pointer(&node->candidates, g_array_unref);
    g_free(node);
}

link_network *network_new(govmark_store *store, const govmark_link_options *options)
{
    link_network *network = g_new(link_network, 1);
    *network = (link_network){
        .store = store,
        .options = options,
        .rules = options->rules,
        .nodes = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, node_free),
        .text = g_string_chunk_new(4096),
    };
    network->holds_snapshot = store_begin_reading(store, &network->error);
    return network;
}

void network_free(link_network *network)
{
    if (network->holds_snapshot)
        store_roll_back(network->store);
    g_hash_table_unref(network->nodes);
    g_string_chunk_free(network->text);
    govmark_error_free(network->error);
    g_free(network);
}

bool network_finish(link_network *network, govmark_error **error)
{
    return !network->error || error_propagate(error, g_steal_pointer(&network->error));
}

link_node *network_node(link_network *network, const char *content_id)
{
    link_node *node = content_id ? g_hash_table_lookup(network->nodes, content_id) : NULL;
    if (node)
        return node;

    link_node blank = {0};
    if (!link_content_id(content_id, blank.content_id, &network->error))
        return NULL;
    node = g_hash_table_lookup(network->nodes, blank.content_id);
    if (!node) {
        node = g_memdup2(&blank, sizeof blank);
        g_hash_table_insert(network->nodes, node->content_id, node);
    }
    return node;
}

link_node *network_named(link_network *network, const char *text)
{
    g_autofree char *content_id = entity_named(network->store, text, &network->error);
    return content_id ? network_node(network, content_id) : NULL;
}

static GArray *new_array(guint element_size)
{
    return g_array_new(false, false, element_size);
}

/* `link` records may join two documents by one type twice over, but a link set lists each once. */
static bool repeats_in_set(GHashTable **last_types, const link_hop *hop)
{
    if (hop->link.origin != LINK_IN_SET)
        return false;
    if (!*last_types)
        *last_types = g_hash_table_new(NULL, NULL);
    if (g_strcmp0(g_hash_table_lookup(*last_types, hop->to), hop->link.type) == 0)
        return true;
    g_hash_table_insert(*last_types, hop->to, (char *)hop->link.type);
    return false;
}

/* Names each hop by its type unless there is a `reverse_name`. */
static void add_hops(link_network *network, const GArray *links, const char *reverse_name,
                     GArray *hops)
{
    g_autoptr(GHashTable) last_types = NULL;
    for (guint i = 0; i < links->len; i++) {
        const stored_link *link = &g_array_index(links, stored_link, i);
        link_hop hop = {
            .name = reverse_name ? reverse_name : link->type,
            .reversed = reverse_name != NULL,
            .link = *link,
            .to = network_node(network, link->far_end),
        };
        if (hop.to && !repeats_in_set(&last_types, &hop))
            g_array_append_val(hops, hop);
    }
}

static void add_sources(link_network *network, const link_node *node, const char *type,
                        const char *reverse_name, GArray *hops)
{
    g_autoptr(GArray) links = new_array(sizeof(stored_link));
    if (!network->error &&
        links_to(network->store, node->content_id, type, network->text, links, &network->error))
        add_hops(network, links, reverse_name, hops);
}

const GArray *network_own(link_network *network, link_node *node)
{
    if (node->own)
        return node->own;
    node->own = new_array(sizeof(link_hop));
    g_autoptr(GArray) links = new_array(sizeof(stored_link));
    if (!network->error &&
        links_from(network->store, node->content_id, network->text, links, &network->error))
        add_hops(network, links, NULL, node->own);
    return node->own;
}

static int compare_reverse_orders(const void *a, const void *b)
{
    int64_t first = ((const link_hop *)a)->link.reverse_order;
    int64_t second = ((const link_hop *)b)->link.reverse_order;
    return (first > second) - (first < second);
}

/* Finds the list under `key`, or starts an empty one and says so. */
static bool starts_list(GHashTable **lists, const char *key, GArray **hops)
{
    if (!*lists)
        *lists =
            g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_array_unref);
    *hops = g_hash_table_lookup(*lists, key);
    if (*hops)
        return false;
    *hops = new_array(sizeof(link_hop));
    return g_hash_table_insert(*lists, (char *)key, *hops);
}

const GArray *network_reverse(link_network *network, link_node *node, const char *name)
{
    GArray *hops;
    if (!starts_list(&node->reverse, name, &hops))
        return hops;

    size_t i;
    json_t *type;
    json_array_foreach (rules_reversed_types(network->rules, name), i, type)
        add_sources(network, node, json_string_value(type), name, hops);

    /* The sort is stable, so links with no order of their own follow in the service's order. */
    g_array_sort(hops, compare_reverse_orders);
    return hops;
}

const GArray *network_sources(link_network *network, link_node *node, const char *type)
{
    GArray *hops;
    if (starts_list(&node->sources, type ? type : "", &hops))
        add_sources(network, node, type, NULL, hops);
    return hops;
}

const GArray *network_candidates(link_network *network, link_node *node)
{
    if (node->candidates)
        return node->candidates;
    node->candidates = new_array(sizeof(link_candidate));
    if (!network->error)
        link_candidates(network->store, node->content_id, network->text, node->candidates,
                        &network->error);
    return node->candidates;
}

bool network_counts(const link_network *network, const stored_link *link)
{
    const govmark_link_options *options = network->options;
    if (link->origin == LINK_IN_SET)
        return true;
    link_origin passed_over = options->with_drafts ? LINK_BEHIND_DRAFT : LINK_ON_DRAFT;
    return link->origin != passed_over && strcmp(link->locale, options->locale) == 0;
}
