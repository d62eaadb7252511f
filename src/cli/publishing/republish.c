#include "cli/publishing/target.h"
#include "cli/records/recording.h"
#include "cli/report.h"

static void select_each(const cli_args *args, const char *option, govmark_selection selection,
                        govmark_publisher *publisher)
{
    for (unsigned i = 0; cli_value_at(args, option, i); i++)
        govmark_publisher_select(publisher, selection, cli_value_at(args, option, i),
                                 cli_actor(args));
}

static void select_pages(const cli_args *args, govmark_publisher *publisher)
{
    if (cli_flag(args, "all"))
        govmark_publisher_select(publisher, GOVMARK_SELECT_ALL, NULL, cli_actor(args));
    if (cli_flag(args, "stale"))
        govmark_publisher_select(publisher, GOVMARK_SELECT_STALE, NULL, cli_actor(args));
    select_each(args, "contact", GOVMARK_SELECT_CONTACT, publisher);
    select_each(args, "edition", GOVMARK_SELECT_EDITION, publisher);
    govmark_publisher_set_force(publisher, cli_flag(args, "force"));
}

static void print_preview(G_GNUC_UNUSED const cli_report *report, const govmark_row *row)
{
    cli_print_work(govmark_row_text(row, "reason") ? "would fail" : "would send", row);
}

static exit_status preview(govmark_publisher *publisher, govmark_store *store, cli_report *report)
{
    govmark_error *error = NULL;
    govmark_publisher_set_observer(publisher, cli_report_row, report);
    return govmark_publisher_preview(publisher, store, &error) ? cli_report_end(report)
                                                               : cli_fail(error);
}

static exit_status run(const cli_args *args)
{
    bool dry_run = cli_flag(args, "dry-run");
    cli_report report = {"text|json", print_preview, .when_empty = "nothing to send"};
    g_autoptr(govmark_publisher) publisher = NULL;
    if (!cli_choice(args, "format", report.formats, &report.format) ||
        !cli_target(args, &publisher))
        return EXIT_BAD_INPUT;
    if (!publisher && !dry_run)
        return cli_usage_error(args, "there is nowhere to send pages: give --api URL or --out DIR, "
                                     "or set PLEK_SERVICE_PUBLISHING_API_URI");

    govmark_error *error = NULL;
    publisher = publisher ? publisher : govmark_publisher_new(&error);
    govmark_store *store =
        publisher ? govmark_store_open(cli_store_path(args), GOVMARK_STORE_WRITE, &error) : NULL;
    if (!store)
        return cli_fail(error);

    select_pages(args, publisher);
    send_format format = report.format == REPORT_JSON ? SEND_AS_JSON : SEND_AS_TEXT;
    exit_status status =
        dry_run ? preview(publisher, store, &report) : cli_send_as(format, publisher, store);
    govmark_store_close(store);
    return status;
}

static const cli_option options[] = {
    {"all", NULL, "first queue every page"},
    {"stale", NULL, "first queue the pages that render differently from what was last sent"},
    {"contact", "ID", "first queue the pages that embed this contact"},
    {"edition", "ID", "first queue this edition's page"},
    {"force", NULL, "overwrite others' work on the pages queued here, or else on all in the queue"},
    {"actor", "NAME", "who is asking (default: your login name)"},
    {"dry-run", NULL, "list what would be sent, and change nothing"},
    {"format", "text|json", "how to print each outcome"},
    CLI_TARGET_OPTIONS,
    {0},
};

const cli_command cli_republish = {
    .name = "republish",
    .operands = "",
    .summary = "Send the queued pages to the Publishing API or a folder",
    .details = "The API's token comes from PUBLISHING_API_BEARER_TOKEN. A run can be stopped or\n"
               "killed at any moment: the next one carries on. It exits with 1 if anything is\n"
               "left in the queue.",
    .example = "govmark republish --stale --out site",
    .options = options,
    .run = run,
};
