/*
 * Which pages a change could touch: expansion's paths, walked backwards from every one of their
 * steps. The service walks only from a path's end, and so misses a change in the middle. States
 * and locales of targets are ignored, since those are what the change may be. Each pair of a
 * document and a step is visited once, so cycles need no limit.
 */
#include <string.h>

#include "links/network.h"
#include "store/store.h"

/* `node` may be shown by way of `step`. */
typedef struct {
    link_node *node;
    const path_step *step;
    bool from_end; /* then the service refreshes every page on the way, and so must we */
} position;

typedef struct {
    link_network *network;
    bool every_edition;
    GHashTable *found;  /* link_nodes */
    GHashTable *seen;   /* positions */
    GPtrArray *waiting; /* those of them still to leave */
} search;

static guint position_hash(const void *key)
{
    const position *at = key;
    return g_direct_hash(at->node) * 31 + g_direct_hash(at->step) + at->from_end;
}

static gboolean positions_equal(const void *a, const void *b)
{
    const position *first = a, *second = b;
    return first->node == second->node && first->step == second->step &&
           first->from_end == second->from_end;
}

static void reach(search *walk, position at)
{
    if (g_hash_table_contains(walk->seen, &at))
        return;
    position *kept = g_memdup2(&at, sizeof at);
    g_hash_table_add(walk->seen, kept);
    g_ptr_array_add(walk->waiting, kept);
}

static void step_back_to(search *walk, const position *at, link_node *node)
{
    if (at->step->first || at->from_end)
        g_hash_table_add(walk->found, node);
    if (at->step->repeats)
        reach(walk, (position){node, at->step, at->from_end});
    if (!at->step->first)
        reach(walk, (position){node, at->step - 1, at->from_end});
}

static void leave(search *walk, const position *at)
{
    const link_rules *rules = walk->network->rules;
    const char *name = at->step->name;
    if (rules_hide(rules, name))
        return;

    /* A document is in the reverse lists of its own targets. */
    bool reversed = rules_reversed_types(rules, name) != NULL;
    const GArray *hops = reversed ? network_own(walk->network, at->node)
                                  : network_sources(walk->network, at->node, name);
    for (guint i = 0; i < hops->len; i++) {
        const link_hop *hop = &g_array_index(hops, link_hop, i);
        if (hop->link.origin == LINK_IN_SET &&
            (!reversed || g_strcmp0(rules_reverse_name(rules, hop->name), name) == 0))
            step_back_to(walk, at, hop->to);
    }
}

static void add_neighbours(search *walk, const GArray *hops, bool reversed)
{
    const link_rules *rules = walk->network->rules;
    for (guint i = 0; i < hops->len; i++) {
        const link_hop *hop = &g_array_index(hops, link_hop, i);
        const char *name = reversed ? rules_reverse_name(rules, hop->name) : hop->name;
        if (name && !rules_hide(rules, name) &&
            (walk->every_edition || network_counts(walk->network, &hop->link)))
            g_hash_table_add(walk->found, hop->to);
    }
}

static void find_dependents(search *walk, link_node *subject)
{
    add_neighbours(walk, network_sources(walk->network, subject, NULL), false);
    add_neighbours(walk, network_own(walk->network, subject), true);

    const GArray *steps = walk->network->rules->steps;
    for (guint i = 0; i < steps->len; i++) {
        const path_step *step = &g_array_index(steps, path_step, i);
        reach(walk, (position){subject, step, step->last});
    }
    while (walk->waiting->len)
        leave(walk, g_ptr_array_steal_index_fast(walk->waiting, walk->waiting->len - 1));
}

static int compare_content_ids(const void *a, const void *b)
{
    return strcmp(((const link_node *)a)->content_id, ((const link_node *)b)->content_id);
}

static bool report(link_network *network, const json_t *subjects, bool every_edition,
                   govmark_row_visitor visit, void *context, govmark_error **error)
{
    g_autoptr(GHashTable) found = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) seen =
        g_hash_table_new_full(position_hash, positions_equal, g_free, NULL);
    g_autoptr(GPtrArray) waiting = g_ptr_array_new();
    search walk = {network, every_edition, found, seen, waiting};
    for (size_t i = 0; i < json_array_size(subjects) && !network->error; i++) {
        link_node *subject = network_named(network, json_string_value(json_array_get(subjects, i)));
        if (subject)
            find_dependents(&walk, subject);
    }

    g_autoptr(GList) pages = g_list_sort(g_hash_table_get_keys(found), compare_content_ids);
    for (const GList *page = pages; page && !network->error; page = page->next) {
        const link_node *node = page->data;
        json_t *row = link_end_summary(network->store, node->content_id, &network->error);
        json_object_set_new(row, "relation", json_string("linking"));
        if (row && !row_visit(row, visit, context))
            break;
    }
    return network_finish(network, error);
}

bool govmark_links_dependents(govmark_store *store, const char *content_id,
                              const govmark_link_options *options, govmark_row_visitor visit,
                              void *context, govmark_error **error)
{
    g_autoptr(json_t) subjects =
        json_pack("[o]", json_string_nocheck(content_id ? content_id : ""));
    g_autoptr(link_network) network = network_new(store, options);
    return report(network, subjects, false, visit, context, error);
}

bool govmark_change_preview_linking(govmark_change *change, govmark_row_visitor visit,
                                    void *context, govmark_error **error)
{
    g_autoptr(json_t) subjects = change_contacts(change, error);
    if (!subjects)
        return false;
    g_autoptr(govmark_link_options) options = govmark_link_options_new();
    g_autoptr(link_network) network = network_new(change_store(change), options);
    return report(network, subjects, true, visit, context, error);
}
