/* Completes the schema with a field for each relationship. */
#include "serve/graphql/site/site.h"

#include "links/options.h"
#include "serve/graphql/schema/sdl.h"
#include "serve/graphql/site/resolvers.h"

typedef struct {
    gql_schema *schema;
    GPtrArray *relationships;
    GArray *link_fields;
    GStringChunk *names;
} site_schema;

static void site_schema_free(site_schema *site)
{
    gql_schema_free(site->schema);
    g_ptr_array_unref(site->relationships);
    g_array_unref(site->link_fields);
    g_string_chunk_free(site->names);
    g_free(site);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(site_schema, site_schema_free)

static const char *list_type(unsigned kinds)
{
    switch (kinds) {
    case ENTITY_EDITION:
        return "[Edition!]!";
    case ENTITY_CONTACT:
        return "[Contact!]!";
    case ENTITY_EDITION | ENTITY_CONTACT:
        return "[Content!]!";
    case ENTITY_LINK:
        return "[Link!]!";
    default:
        return "[Entity!]!";
    }
}

/* A link type may begin as no field may. It has no capitals, so the prefix clashes with none. */
static const char *field_name(site_schema *site, const char *name)
{
    if (!g_ascii_isdigit(*name) && !g_str_has_prefix(name, "__"))
        return name;
    g_autofree char *prefixed = g_strconcat("L", name, NULL);
    return g_string_chunk_insert(site->names, prefixed);
}

static site_schema *site_schema_new(govmark_store *store, const govmark_link_options *options,
                                    govmark_error **error)
{
    GPtrArray *relationships = relationships_read(store, options->rules, error);
    if (!relationships)
        return NULL;

    site_schema *site = g_new(site_schema, 1);
    *site = (site_schema){gql_schema_new(), relationships,
                          g_array_new(true, true, sizeof(gql_field)), g_string_chunk_new(64)};
    for (guint i = 0; i < relationships->len; i++) {
        const link_relationship *relationship = relationships->pdata[i];
        gql_field field = {field_name(site, relationship->name), list_type(relationship->kinds),
                           relationship->description->str, get_related, .data = relationship};
        g_array_append_val(site->link_fields, field);
    }

    const gql_type links[] = {
        {KIND_OBJECT, "Links", "Where links lead, by link type or reverse name.",
         &g_array_index(site->link_fields, gql_field, 0)},
        {0},
    };
    gql_schema_add(site->schema, SITE_TYPES);
    gql_schema_add(site->schema, links);
    return site;
}

char *site_answer(govmark_store *store, const govmark_link_options *options,
                  const gql_request *request, bool *has_data, govmark_error **error)
{
    g_autoptr(link_browser) browser = browser_new(store, options);
    if (!browser_finish(browser, error))
        return NULL;
    g_autoptr(site_schema) site = site_schema_new(store, options, error);
    return site ? gql_answer(site->schema, request, browser, has_data, error) : NULL;
}

char *govmark_links_schema(govmark_store *store, const govmark_link_options *options,
                           govmark_error **error)
{
    g_autoptr(site_schema) site = site_schema_new(store, options, error);
    return site ? gql_schema_print(site->schema) : NULL;
}
