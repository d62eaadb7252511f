#include "cli/links/query.h"

static bool ask(const links_query *query, govmark_error **error)
{
    g_autofree char *schema = govmark_links_schema(query->store, query->options, error);
    if (schema)
        cli_print("%s", schema);
    return schema != NULL;
}

static exit_status run(const cli_args *args)
{
    return links_query_run(args, ask);
}

static const cli_option options[] = {
    {"rules", "FILE", "add or rename relationships, as for 'govmark serve'; may be repeated"},
    {0},
};

const cli_command cli_links_schema = {
    .name = "links schema",
    .summary = "Print the GraphQL schema",
    .details =
        "This is the schema of /graphql in 'govmark serve', as SDL. It has a field for each\n"
        "link type in the store or the rules.",
    .example = "govmark links schema > schema.graphql",
    .options = options,
    .run = run,
};
