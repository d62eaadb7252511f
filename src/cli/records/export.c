#include "cli/input.h"
#include "cli/report.h"

enum { AS_JSON_LINES, AS_CSV };

static bool print_record(const govmark_row *row, G_GNUC_UNUSED void *context)
{
    g_autofree char *line = govmark_row_json(row);
    return puts(line) >= 0;
}

static exit_status run(const cli_args *args)
{
    const char *type = cli_value(args, "type");
    int format = AS_JSON_LINES;
    if (!cli_choice(args, "format", "jsonl|csv", &format))
        return EXIT_BAD_INPUT;
    if (format == AS_CSV && type && g_strcmp0(type, "contact") != 0)
        return cli_usage_error(args, "only contacts can be written as CSV");

    govmark_error *error = NULL;
    govmark_store *store = govmark_store_open(cli_store_path(args), GOVMARK_STORE_READ, &error);
    if (!store)
        return cli_fail(error);
    if (format == AS_CSV && !type)
        cli_note("CSV holds only the contacts");

    bool exported = format == AS_CSV
                        ? govmark_export_contacts_csv(store, stdout, cli_print_note, NULL, &error)
                        : govmark_export(store, type, print_record, NULL, &error);
    govmark_store_close(store);
    return exported ? EXIT_DONE : cli_fail(error);
}

static const cli_option options[] = {
    {"type", "TYPE", "only records of this type, such as contact, edition or link_set"},
    {"format", "jsonl|csv", "JSON Lines, or contacts for a spreadsheet"},
    {0},
};

const cli_command cli_export = {
    .name = "export",
    .operands = "",
    .summary = "Write out every record, in a form that import reads",
    .details =
        "The order is stable, so two exports can be compared. Drafts are included; the queue\n"
        "and the history are not. Put an edited CSV file back with 'contact put --merge'.",
    .example = "govmark export --type contact --format csv",
    .options = options,
    .run = run,
};
