#include "cli/report.h"

static void print_entry(G_GNUC_UNUSED const cli_report *report, const govmark_row *row)
{
    const char *actor = govmark_row_text(row, "actor");
    const char *reason = govmark_row_text(row, "reason");
    g_autoptr(GString) line = g_string_new(NULL);

    g_string_printf(line, "%s  %-11s ", cli_field(row, "at", ""), cli_field(row, "outcome", ""));
    if (g_strcmp0(govmark_row_text(row, "kind"), "contact") != 0)
        g_string_append_printf(
            line, "%s: ", cli_field(row, "base_path", cli_field(row, "content_id", "")));
    g_string_append(line, cli_field(row, "cause", ""));
    if (g_strcmp0(cli_field(row, "locale", "en"), "en") != 0)
        g_string_append_printf(line, " [%s]", govmark_row_text(row, "locale"));
    if (actor)
        g_string_append_printf(line, " (by %s)", actor);
    cli_print("%s\n", g_strdelimit(line->str, "\n", ' '));

    g_auto(GStrv) details = g_strsplit(reason ? reason : cli_field(row, "changes", ""), "\n", 0);
    for (char **detail = details; *detail; detail++)
        cli_print("    %s\n", *detail);
}

static exit_status run(const cli_args *args)
{
    const char *contact = cli_value(args, "contact");
    const char *edition = cli_value(args, "edition");
    if (contact && edition)
        return cli_usage_error(args, "expected --contact ID or --edition ID, not both");

    int64_t limit = 0;
    if (!cli_integer(args, "limit", 1, G_MAXINT32, &limit))
        return EXIT_BAD_INPUT;

    cli_report report = {"text|json", print_entry, .when_empty = "no history"};
    govmark_store *store = cli_report_open(args, &report);
    if (!store)
        return EXIT_BAD_INPUT;

    govmark_error *error = NULL;
    bool listed = govmark_list_recent_history(store, contact, edition, cli_value(args, "since"),
                                              limit, cli_report_row, &report, &error);
    govmark_store_close(store);
    return listed ? cli_report_end(&report) : cli_fail(error);
}

static const cli_option options[] = {
    {"contact", "ID", "only this contact's changes, with their old and new values"},
    {"edition", "ID", "only what was sent for this edition's document"},
    {"since", "DATE", "only from this date or time, such as 2026-03-31"},
    {"limit", "N", "only the latest N entries"},
    {"format", "text|json", "how to print it"},
    {0},
};

const cli_command cli_history = {
    .name = "history",
    .operands = "",
    .summary = "Show what changed and what was republished, when, why and by whom",
    .details = "Oldest first. ID is a number or a content id, or an edition's base path.",
    .example = "govmark history --contact 1858",
    .options = options,
    .run = run,
};
