/* Finding a chain of links from one page to another, whether or not expansion follows it. */
#ifndef GOVMARK_LINKS_ROUTE_H
#define GOVMARK_LINKS_ROUTE_H

#include "links/tree.h"

/*
 * A new array of link_hops, or NULL. It is the shortest chain that keeps to the rules' paths, or
 * else the shortest of any kind among the nearest MAX_EXPANSION_LINKS links.
 */
GPtrArray *route_find(link_network *network, link_node *from, const link_node *to);

#endif
