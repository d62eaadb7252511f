#include "base/row.h"
#include "cli/links/query.h"

static void print_answer(G_GNUC_UNUSED const cli_report *report, const govmark_row *row)
{
    cli_print("%s\n", govmark_row_text(row, "message"));
    size_t i;
    json_t *step;
    json_array_foreach (json_object_get(row->fields, "path"), i, step) {
        g_autofree char *origin = g_strdelimit(g_strdup(field_text(step, "origin")), "_", ' ');
        cli_print("  %s: %s (%s", field_text(step, "name"), field_text(step, "content_id"), origin);
        if (field_number(step, "edition"))
            cli_print(" %jd", (intmax_t)field_number(step, "edition"));
        cli_print("%s)\n", json_is_true(json_object_get(step, "reverse")) ? ", reversed" : "");
    }
}

static bool ask(const links_query *query, govmark_error **error)
{
    cli_report report = {.format = query->format, .print_text = print_answer};
    return govmark_links_explain(query->store, query->operands[0], query->operands[1],
                                 query->options, cli_report_row, &report, error) &&
           cli_report_end(&report) == EXIT_DONE;
}

static exit_status run(const cli_args *args)
{
    return links_query_run(args, ask);
}

const cli_command cli_links_explain = {
    .name = "links explain",
    .operands = "FROM TO",
    .min_operands = 2,
    .max_operands = 2,
    .summary = "Say why one page's links show another, or why not",
    .details = "FROM and TO are content ids or base paths. Either answer exits with 0.",
    .example = "govmark links explain 0b7e5c1a-6d2f-4a83-9c41-5e8f2a7d3b10 \\\n"
               "    7c3d9e42-1f58-4b6a-8d07-2a9c4e6f1b35",
    .options = links_query_options,
    .run = run,
};
