/*
 * A page's expansion as a tree. A link that is left out stays in the tree as a leaf with the
 * reason, so `links expand` and `links explain` read the same decisions.
 */
#ifndef GOVMARK_LINKS_TREE_H
#define GOVMARK_LINKS_TREE_H

#include "links/choice.h"

/* Branches do not share their items, so a dense graph with cycles has factorially many. */
enum { MAX_EXPANSION_LINKS = 250000, MAX_EXPANSION_DEPTH = 100 };

typedef enum {
    ITEM_ROOT,
    ITEM_LINK,
    ITEM_BACK_LINK, /* the root, as its reverse lists' items show it */
    ITEM_TRANSLATION,
} item_kind;

typedef struct link_item link_item;
struct link_item {
    item_kind kind;
    const char *name;
    link_node *node;
    const link_hop *hop; /* of an ITEM_LINK */
    link_verdict verdict;
    const link_candidate *target; /* when shown */
    link_item *parent;
    GPtrArray *children; /* may be NULL; those of one name are in order */
};

/* The root of a page's tree. If the network has failed, the tree is incomplete. */
link_item *tree_expand(link_network *network, link_node *page);
void tree_free(link_item *item);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(link_item, tree_free)

static inline guint tree_child_count(const link_item *item)
{
    return item->children ? item->children->len : 0;
}

/* From the weakest: reverse link set links, the link set, reverse edition links, edition links. */
int tree_precedence(const link_hop *hop);

/* Whether paths go on below a first-level link. */
bool tree_descends(const link_rules *rules, const link_hop *hop);

/* Adds to `hops` a node's links at the first level, whether they count or not. */
void tree_first_hops(link_network *network, link_node *node, GPtrArray *hops);

/* Adds to `hops` the links that a path's name leads along below the first level. */
void tree_deeper_hops(link_network *network, link_node *node, const char *name, GPtrArray *hops);

#endif
