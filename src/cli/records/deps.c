#include <string.h>

#include "cli/report.h"

static char *target_name(const govmark_row *row)
{
    g_autofree char *name = cli_row_name(row);
    return g_strconcat(cli_field(row, "type", ""), " ", cli_field(row, "alias", name), NULL);
}

static void print_text(G_GNUC_UNUSED const cli_report *report, const govmark_row *row)
{
    g_autofree char *name = target_name(row);
    const char *path = govmark_row_text(row, "base_path");
    g_autofree char *line = g_strdup_printf("%-3s %-14s %-9s %s%s%s", cli_field(row, "locale", ""),
                                            name, cli_field(row, "status", ""), path ? path : "",
                                            path ? "  " : "", cli_field(row, "title", ""));
    cli_print("%s\n", g_strchomp(g_strdelimit(line, "\n", ' ')));
}

static void print_dot(const cli_report *report, const govmark_row *row)
{
    const char *status = cli_field(row, "status", "");
    g_autofree char *page =
        g_strdup_printf("edition %s (%s)", report->subject, cli_field(row, "locale", ""));
    g_autofree char *name = target_name(row);
    cli_print_node(name, cli_field(row, "title", status), strcmp(status, "found") != 0);
    cli_print_arrow(page, name);
}

static exit_status run(const cli_args *args)
{
    const char *edition = cli_value(args, "edition");
    if (!edition)
        return cli_usage_error(args, "expected --edition ID");

    cli_report report = {"text|json|dot", print_text, print_dot, "no dependencies", edition};
    govmark_store *store = cli_report_open(args, &report);
    if (!store)
        return EXIT_BAD_INPUT;

    govmark_error *error = NULL;
    bool listed = govmark_list_dependencies(store, edition, cli_value(args, "locale"),
                                            cli_report_row, &report, &error);
    govmark_store_close(store);
    return listed ? cli_report_end(&report) : cli_fail(error);
}

static const cli_option options[] = {
    {"edition", "ID", "an edition's number or base path, or a document's content id"},
    {"locale", "LOCALE", "only this translation"},
    {"format", "text|json|dot", "how to print them"},
    {0},
};

const cli_command cli_deps = {
    .name = "deps",
    .operands = "",
    .summary = "List the contacts, editions and content blocks that an edition uses",
    .details = "Only drafts and live editions have dependencies.",
    .example = "govmark deps --edition 104",
    .options = options,
    .run = run,
};
