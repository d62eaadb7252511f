#include "cli/report.h"

static void print_dot(const cli_report *report, const govmark_row *row)
{
    g_autofree char *page = g_strdup_printf(
        "edition %jd (%s)", (intmax_t)govmark_row_number(row, "id"), cli_field(row, "locale", ""));
    cli_print_node(page, cli_field(row, "base_path", cli_field(row, "title", "")), false);
    cli_print_arrow(page, report->subject);
}

static exit_status run(const cli_args *args)
{
    const char *contact = cli_value(args, "contact");
    const char *edition = cli_value(args, "edition");
    if (!contact == !edition)
        return cli_usage_error(args, "expected either --contact ID or --edition ID");

    g_autofree char *subject =
        g_strconcat(contact ? "contact " : "edition ", contact ? contact : edition, NULL);
    cli_report report = {"text|json|dot", cli_print_edition, print_dot, "no dependents", subject};
    govmark_store *store = cli_report_open(args, &report);
    if (!store)
        return EXIT_BAD_INPUT;

    govmark_error *error = NULL;
    bool listed =
        contact ? govmark_list_contact_dependents(store, contact, cli_report_row, &report, &error)
                : govmark_list_edition_dependents(store, edition, cli_report_row, &report, &error);
    govmark_store_close(store);
    return listed ? cli_report_end(&report) : cli_fail(error);
}

static const cli_option options[] = {
    {"contact", "ID", "those that embed this contact, by number or by content id"},
    {"edition", "ID", "those that link to any edition of its document"},
    {"format", "text|json|dot", "how to print them"},
    {0},
};

const cli_command cli_dependents = {
    .name = "dependents",
    .operands = "",
    .summary = "List the drafts and live editions that use a contact or an edition",
    .details = "ID is a number or a content id, and need not exist yet.",
    .example = "govmark dependents --contact 1858",
    .options = options,
    .run = run,
};
