#include "cli/links/query.h"

static bool print_content_id(const govmark_row *row, void *context)
{
    cli_report *report = context;
    return printf("%s\n  \"%s\"", report->count++ ? "," : "[", cli_field(row, "content_id", "")) >
           0;
}

static bool ask(const links_query *query, govmark_error **error)
{
    cli_report report = {
        .format = query->format,
        .print_text = links_print_page,
        .when_empty = "no page's links would be touched",
    };
    govmark_row_visitor print = query->format == REPORT_JSON ? print_content_id : cli_report_row;
    return govmark_links_dependents(query->store, query->operands[0], query->options, print,
                                    &report, error) &&
           cli_report_end(&report) == EXIT_DONE;
}

static exit_status run(const cli_args *args)
{
    return links_query_run(args, ask);
}

const cli_command cli_links_dependents = {
    .name = "links dependents",
    .operands = "ID",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "List the pages whose links a change could touch",
    .details = "ID is a content id or a base path. For the pages that name it in their text,\n"
               "see 'govmark dependents'.",
    .example = "govmark links dependents 0b7e5c1a-6d2f-4a83-9c41-5e8f2a7d3b10 --with-drafts",
    .options = links_query_options,
    .run = run,
};
