/* Long lists as connections, in the form that Relay and Apollo page through. */
#include "serve/graphql/site/resolvers.h"
#include "serve/routes.h"

static gql_value connect_to(gql_call *call, listing_kind kind, const char *filter)
{
    const link_entity *owner = call->parent->handle;
    bool with_drafts = json_is_true(json_object_get(call->arguments, "with_drafts"));
    const json_t *first = json_object_get(call->arguments, "first");
    listing_request request = {
        .kind = kind,
        .view = owner ? owner->view : (link_view){NULL, with_drafts},
        .owner = owner,
        .filter = filter ? field_text(call->arguments, filter) : NULL,
        .after = field_text(call->arguments, "after"),
        .limit = first ? json_integer_value(first) : USUAL_PAGE_SIZE,
    };
    if (request.limit < 0 || request.limit > MAX_PAGE_SIZE) {
        fail(&call->error, GOVMARK_ERROR_INPUT,
             "first: expected from 0 to the limit of %d, not %jd", MAX_PAGE_SIZE,
             (intmax_t)request.limit);
        return (gql_value){0};
    }
    const link_listing *listing = browse_list(call->context, &request);
    return (gql_value){browser_finish(call->context, &call->error) ? json_object() : NULL, listing};
}

gql_value list_contacts(gql_call *call)
{
    return connect_to(call, LIST_CONTACTS, "search");
}

gql_value list_editions(gql_call *call)
{
    return connect_to(call, LIST_EDITIONS, NULL);
}

gql_value list_dependents(gql_call *call)
{
    return connect_to(call, LIST_DEPENDENTS, NULL);
}

gql_value list_hosts(gql_call *call)
{
    return connect_to(call, LIST_HOSTS, NULL);
}

gql_value list_versions(gql_call *call)
{
    return connect_to(call, LIST_VERSIONS, NULL);
}

gql_value list_outgoing_links(gql_call *call)
{
    return connect_to(call, LIST_OUTGOING_LINKS, "link_type");
}

gql_value list_incoming_links(gql_call *call)
{
    return connect_to(call, LIST_INCOMING_LINKS, "link_type");
}

/* ---- The fields of a connection ---- */

gql_value get_nodes(gql_call *call)
{
    const link_listing *listing = call->parent->handle;
    return entities_value(call, listing->entities);
}

/* An edge's handle is that of its node. */
gql_value get_edges(gql_call *call)
{
    const link_listing *listing = call->parent->handle;
    gql_value edges = gql_list_new();
    for (guint i = 0; i < listing->entities->len; i++)
        gql_list_add(&edges, (gql_value){json_pack("{ss}", "cursor", listing->cursors->pdata[i]),
                                         listing->entities->pdata[i]});
    return edges;
}

gql_value get_node(gql_call *call)
{
    return entity_value(call, call->parent->handle);
}

gql_value get_page_info(gql_call *call)
{
    const link_listing *listing = call->parent->handle;
    const GPtrArray *cursors = listing->cursors;
    const char *start = cursors->len ? cursors->pdata[0] : NULL;
    const char *end = cursors->len ? cursors->pdata[cursors->len - 1] : NULL;
    return (gql_value){json_pack("{sb sb ss? ss?}", "hasNextPage", listing->has_more,
                                 "hasPreviousPage", false, "startCursor", start, "endCursor", end)};
}

gql_value get_total_count(gql_call *call)
{
    const link_listing *listing = call->parent->handle;
    int64_t count = browse_count(call->context, &listing->request);
    return (gql_value){browser_finish(call->context, &call->error) ? json_integer(count) : NULL};
}
