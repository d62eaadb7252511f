#include "cli/report.h"

static void print_contact(G_GNUC_UNUSED const cli_report *report, const govmark_row *row)
{
    intmax_t pages = govmark_row_number(row, "pages");
    g_autofree char *name = cli_row_name(row);
    g_autofree char *title = g_strdup(cli_field(row, "title", ""));
    cli_print("%-7s %4jd page%-1s  %s\n", name, pages, cli_plural(pages),
              g_strdelimit(title, "\n", ' '));
}

static exit_status run(const cli_args *args)
{
    cli_report report = {"text|json", print_contact, .when_empty = "no contacts found"};
    govmark_store *store = cli_report_open(args, &report);
    if (!store)
        return EXIT_BAD_INPUT;

    govmark_error *error = NULL;
    bool listed =
        govmark_list_contacts(store, cli_value(args, "search"), cli_report_row, &report, &error);
    govmark_store_close(store);
    return listed ? cli_report_end(&report) : cli_fail(error);
}

static const cli_option options[] = {
    {"search", "TEXT", "only contacts with this text in any field, in either case"},
    {"format", "text|json", "how to print them"},
    {0},
};

const cli_command cli_contact_list = {
    .name = "contact list",
    .operands = "",
    .summary = "List contacts, with the number of pages that use each",
    .example = "govmark contact list --search harbour",
    .options = options,
    .run = run,
};
