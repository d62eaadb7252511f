#include "links/route.h"

/* One hop of a breadth-first search. */
typedef struct stage stage;
struct stage {
    const link_hop *hop;
    const path_step *step; /* the one that it took, when below the first level of a path */
    const stage *previous;
};

typedef struct {
    link_network *network;
    GPtrArray *stages; /* in the order found */
    GHashTable *seen;
} search;

static guint stage_hash(const void *key)
{
    const stage *at = key;
    return g_direct_hash(at->hop->to) * 31 + g_direct_hash(at->step);
}

static gboolean stages_lead_alike(const void *a, const void *b)
{
    const stage *first = a, *second = b;
    return first->hop->to == second->hop->to && first->step == second->step;
}

static void add_stages(search *walk, const GPtrArray *hops, const path_step *step,
                       const stage *previous)
{
    for (guint i = 0; i < hops->len; i++) {
        stage next = {hops->pdata[i], step, previous};
        /* Where a first hop leads depends on its name, so none stands in for another. */
        if (previous && g_hash_table_contains(walk->seen, &next))
            continue;
        stage *kept = g_memdup2(&next, sizeof next);
        g_ptr_array_add(walk->stages, kept);
        g_hash_table_add(walk->seen, kept);
    }
}

static void go_anywhere(search *walk, link_node *node, const stage *at)
{
    g_autoptr(GPtrArray) hops = g_ptr_array_new();
    tree_first_hops(walk->network, node, hops);
    add_stages(walk, hops, NULL, at);
}

static void go_along_paths(search *walk, const stage *at)
{
    g_autoptr(GPtrArray) steps = g_ptr_array_new();
    if (at->step)
        rules_steps_after(at->step, steps);
    else
        rules_steps_after_first(walk->network->rules, at->hop->name, steps);

    for (guint i = 0; i < steps->len; i++) {
        const path_step *step = steps->pdata[i];
        g_autoptr(GPtrArray) hops = g_ptr_array_new();
        tree_deeper_hops(walk->network, at->hop->to, step->name, hops);
        add_stages(walk, hops, step, at);
    }
}

static GPtrArray *hops_leading_to(const stage *at)
{
    GPtrArray *hops = g_ptr_array_new();
    for (; at; at = at->previous)
        g_ptr_array_insert(hops, 0, (link_hop *)at->hop);
    return hops;
}

static GPtrArray *shortest(link_network *network, link_node *from, const link_node *to,
                           bool on_paths)
{
    g_autoptr(GPtrArray) stages = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) seen = g_hash_table_new(stage_hash, stages_lead_alike);
    search walk = {network, stages, seen};

    go_anywhere(&walk, from, NULL);
    for (guint i = 0; i < stages->len; i++) {
        const stage *at = stages->pdata[i];
        if (at->hop->to == to)
            return hops_leading_to(at);
        if (stages->len > MAX_EXPANSION_LINKS)
            continue;
        if (on_paths)
            go_along_paths(&walk, at);
        else
            go_anywhere(&walk, at->hop->to, at);
    }
    return NULL;
}

GPtrArray *route_find(link_network *network, link_node *from, const link_node *to)
{
    GPtrArray *hops = shortest(network, from, to, true);
    return hops ? hops : shortest(network, from, to, false);
}
