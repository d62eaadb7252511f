#include "links/tree.h"

#include <string.h>

typedef struct {
    link_network *network;
    link_item *root;
    int links_seen;
} expansion;

void tree_free(link_item *item)
{
    g_clear_pointer(&item->children, g_ptr_array_unref);
    g_free(item);
}

static link_item *add_child(link_item *parent, link_item child)
{
    if (!parent->children)
        parent->children = g_ptr_array_new_with_free_func((GDestroyNotify)tree_free);
    child.parent = parent;
    link_item *item = g_memdup2(&child, sizeof child);
    g_ptr_array_add(parent->children, item);
    return item;
}

bool tree_descends(const link_rules *rules, const link_hop *hop)
{
    bool is_stored_under_reverse_name = !hop->reversed && rules_reversed_types(rules, hop->name);
    return hop->link.origin == LINK_IN_SET && !is_stored_under_reverse_name;
}

static void add_all(const GArray *found, GPtrArray *hops)
{
    for (guint i = 0; i < found->len; i++)
        g_ptr_array_add(hops, &g_array_index(found, link_hop, i));
}

void tree_first_hops(link_network *network, link_node *node, GPtrArray *hops)
{
    add_all(network_own(network, node), hops);
    const char *name;
    json_t *types;
    json_object_foreach (network->rules->reversed_types, name, types)
        add_all(network_reverse(network, node, name), hops);
}

void tree_deeper_hops(link_network *network, link_node *node, const char *name, GPtrArray *hops)
{
    const GArray *found = rules_reversed_types(network->rules, name)
                              ? network_reverse(network, node, name)
                              : network_own(network, node);
    for (guint i = 0; i < found->len; i++) {
        link_hop *hop = &g_array_index(found, link_hop, i);
        if (hop->link.origin == LINK_IN_SET && strcmp(hop->name, name) == 0)
            g_ptr_array_add(hops, hop);
    }
}

/* Neither the root nor the item itself counts as above it. */
static bool is_above(const link_item *item, const link_node *node)
{
    for (item = item->parent; item && item->kind != ITEM_ROOT; item = item->parent)
        if (item->node == node)
            return true;
    return false;
}

static link_item *add_link(expansion *walk, link_item *parent, const link_hop *hop, bool displaced)
{
    link_network *network = walk->network;
    link_item item = {.kind = ITEM_LINK, .name = hop->name, .node = hop->to, .hop = hop};
    if (rules_hide(network->rules, hop->name))
        item.verdict = VERDICT_HIDDEN;
    else if (displaced)
        item.verdict = VERDICT_DISPLACED;
    else if (is_above(parent, hop->to))
        item.verdict = VERDICT_CYCLE;
    else
        item.verdict = choose_target(network, hop->to, hop->name, &item.target);

    if (++walk->links_seen > MAX_EXPANSION_LINKS)
        fail(&network->error, GOVMARK_ERROR_LIMIT,
             "expanding %s goes past the limit of %d links; look for cycles under '%s'",
             walk->root->node->content_id, MAX_EXPANSION_LINKS, hop->name);
    return add_child(parent, item);
}

static void descend(expansion *walk, link_item *item, const GPtrArray *steps, int depth);

/* Several paths may go on by one name. Its links are listed once, and carry on along them all. */
static void follow_name(expansion *walk, link_item *item, const GPtrArray *steps, const char *name,
                        int depth)
{
    g_autoptr(GPtrArray) next = g_ptr_array_new();
    for (guint i = 0; i < steps->len; i++)
        if (strcmp(((const path_step *)steps->pdata[i])->name, name) == 0)
            rules_steps_after(steps->pdata[i], next);

    g_autoptr(GPtrArray) hops = g_ptr_array_new();
    tree_deeper_hops(walk->network, item->node, name, hops);
    for (guint i = 0; i < hops->len && !walk->network->error; i++)
        descend(walk, add_link(walk, item, hops->pdata[i], false), next, depth + 1);
}

static gboolean step_is_named(const void *step, const void *name)
{
    return strcmp(((const path_step *)step)->name, name) == 0;
}

/* `steps` are those that may come next. */
static void descend(expansion *walk, link_item *item, const GPtrArray *steps, int depth)
{
    if (item->verdict != VERDICT_SHOWN)
        return;
    if (depth > MAX_EXPANSION_DEPTH) {
        fail(&walk->network->error, GOVMARK_ERROR_LIMIT,
             "expanding %s goes past the limit of %d levels, under '%s'",
             walk->root->node->content_id, MAX_EXPANSION_DEPTH, item->name);
        return;
    }
    for (guint i = 0, first = 0; i < steps->len; i++) {
        const char *name = ((const path_step *)steps->pdata[i])->name;
        g_ptr_array_find_with_equal_func((GPtrArray *)steps, name, step_is_named, &first);
        if (first == i)
            follow_name(walk, item, steps, name, depth);
    }
}

static bool shows_name(const link_item *item, const char *name)
{
    for (guint i = 0; i < tree_child_count(item); i++) {
        const link_item *child = item->children->pdata[i];
        if (child->verdict == VERDICT_SHOWN && strcmp(child->name, name) == 0)
            return true;
    }
    return false;
}

/* An item under a reverse name points back at the root, unless a path has filled that list. */
static void add_back_links(expansion *walk, link_item *item)
{
    const link_rules *rules = walk->network->rules;
    const json_t *types = rules_reversed_types(rules, item->name);
    link_item back = {.kind = ITEM_BACK_LINK, .node = walk->root->node};
    if (!types || item->verdict != VERDICT_SHOWN ||
        choose_target(walk->network, back.node, item->name, &back.target) != VERDICT_SHOWN)
        return;

    size_t i;
    json_t *type;
    json_array_foreach (types, i, type) {
        back.name = json_string_value(type);
        if (!shows_name(item, back.name) && !rules_hide(rules, back.name))
            add_child(item, back);
    }
}

int tree_precedence(const link_hop *hop)
{
    return (hop->link.origin == LINK_IN_SET ? 1 : 3) + !hop->reversed;
}

/* For each name, the precedence of the strongest group that has links under it. */
static GHashTable *strongest_groups(const link_network *network, const GPtrArray *hops)
{
    GHashTable *strongest = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < hops->len; i++) {
        const link_hop *hop = hops->pdata[i];
        if (network_counts(network, &hop->link) &&
            tree_precedence(hop) > GPOINTER_TO_INT(g_hash_table_lookup(strongest, hop->name)))
            g_hash_table_insert(strongest, (char *)hop->name,
                                GINT_TO_POINTER(tree_precedence(hop)));
    }
    return strongest;
}

static void add_first_level(expansion *walk)
{
    link_network *network = walk->network;
    g_autoptr(GPtrArray) hops = g_ptr_array_new();
    tree_first_hops(network, walk->root->node, hops);
    g_autoptr(GHashTable) strongest = strongest_groups(network, hops);

    for (guint i = 0; i < hops->len && !network->error; i++) {
        const link_hop *hop = hops->pdata[i];
        if (!network_counts(network, &hop->link))
            continue;
        int best = GPOINTER_TO_INT(g_hash_table_lookup(strongest, hop->name));
        link_item *item = add_link(walk, walk->root, hop, tree_precedence(hop) < best);

        g_autoptr(GPtrArray) steps = g_ptr_array_new();
        if (tree_descends(network->rules, hop))
            rules_steps_after_first(network->rules, hop->name, steps);
        descend(walk, item, steps, 1);
        add_back_links(walk, item);
    }
}

static void add_translations(expansion *walk)
{
    if (rules_hide(walk->network->rules, LINK_TRANSLATIONS))
        return;
    g_autoptr(GPtrArray) targets = choose_translations(walk->network, walk->root->node);
    link_item item = {
        .kind = ITEM_TRANSLATION, .name = LINK_TRANSLATIONS, .node = walk->root->node};
    for (guint i = 0; i < targets->len; i++) {
        item.target = targets->pdata[i];
        add_child(walk->root, item);
    }
}

link_item *tree_expand(link_network *network, link_node *page)
{
    expansion walk = {.network = network, .root = g_new0(link_item, 1)};
    walk.root->node = page;
    add_first_level(&walk);
    add_translations(&walk);
    return walk.root;
}
