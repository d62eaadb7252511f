/*
 * The part of the link graph that one question has reached, read from one snapshot of the store.
 * Nothing is read twice. After a failure every list is empty and network_finish() gives the error,
 * so a walk need not check each step.
 */
#ifndef GOVMARK_LINKS_NETWORK_H
#define GOVMARK_LINKS_NETWORK_H

#include "links/options.h"
#include "store/links/names.h"
#include "store/links/reads.h"

typedef struct {
    char content_id[UUID_LENGTH + 1];
    GArray *own;         /* these four are the network's caches */
    GHashTable *reverse; /* by name */
    GHashTable *sources; /* by type */
    GArray *candidates;
} link_node;

/* A link as seen from one of its ends. */
typedef struct {
    const char *name; /* its type or, when reversed, its reverse name */
    bool reversed;
    stored_link link;
    link_node *to;
} link_hop;

typedef struct {
    govmark_store *store;
    const govmark_link_options *options;
    const link_rules *rules;
    GHashTable *nodes;
    GStringChunk *text;
    bool holds_snapshot;
    govmark_error *error;
} link_network;

link_network *network_new(govmark_store *store, const govmark_link_options *options);
void network_free(link_network *network);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(link_network, network_free)

/* Whether all went well. If not, hands over the first error. */
bool network_finish(link_network *network, govmark_error **error);

/* A document's node; NULL, and a failed network, if this is not a content id. */
link_node *network_node(link_network *network, const char *content_id);

/* The same for what a person has given, which may be a base path. */
link_node *network_named(link_network *network, const char *text);

/* The link_hops of a node's own links. Like the next, it has those of every locale and state. */
const GArray *network_own(link_network *network, link_node *node);

/* The link_hops of a node's reverse list, in order. */
const GArray *network_reverse(link_network *network, link_node *node, const char *name);

/* The link_hops to the sources of links of one stored type, or of any if NULL, named by type. */
const GArray *network_sources(link_network *network, link_node *node, const char *type);

/* A node's link_candidates. */
const GArray *network_candidates(link_network *network, link_node *node);

/* Whether a link is in a link set, or on the edition that the options select. */
bool network_counts(const link_network *network, const stored_link *link);

#endif
