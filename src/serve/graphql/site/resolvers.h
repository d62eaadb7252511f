/* What the fields of schema.c give. Each entity's handle is a link_entity. */
#ifndef GOVMARK_GRAPHQL_RESOLVERS_H
#define GOVMARK_GRAPHQL_RESOLVERS_H

#include "links/browse/browse.h"
#include "serve/graphql/schema/types.h"

/* ---- resolvers.c. The context of a call is a link_browser. ---- */

gql_resolver find_contact, find_edition, find_link;
gql_resolver get_details, get_detail_list, get_named_contacts, get_named_editions, get_translations;
gql_resolver get_links, get_related; /* the second's field has a link_relationship as its data */
gql_resolver get_left, get_right, get_origin;

/* Hands the browser's error, if it has one, to the call. */
gql_value entity_value(gql_call *call, const link_entity *entity);
gql_value entities_value(gql_call *call, const GPtrArray *entities);

/* ---- connections.c. A connection's handle is a link_listing. ---- */

gql_resolver list_contacts, list_editions, list_dependents, list_hosts, list_versions;
gql_resolver list_outgoing_links, list_incoming_links;
gql_resolver get_nodes, get_edges, get_node, get_page_info, get_total_count;

#endif
