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

static exit_status preview(const cli_args *args, govmark_publisher *publisher, govmark_store *store,
                           cli_report *report)
{
    govmark_error *error = NULL;
    select_pages(args, publisher);
    govmark_publisher_set_observer(publisher, cli_report_row, report);
    return govmark_publisher_preview(publisher, store, &error) ? cli_report_end(report)
                                                               : cli_fail(error);
}

static bool count_row(G_GNUC_UNUSED const govmark_row *row, void *count)
{
    ++*(size_t *)count;
    return true;
}

/* Someone who forces the editions that they name knows how many there are. */
static bool may_force_many(const cli_args *args)
{
    bool selects_many =
        cli_flag(args, "all") || cli_flag(args, "stale") || cli_flag(args, "contact");
    return cli_flag(args, "force") && (selects_many || !cli_flag(args, "edition"));
}

static exit_status ask_before_forcing(const cli_args *args, govmark_publisher *publisher,
                                      govmark_store *store)
{
    if (!may_force_many(args) || !cli_can_ask())
        return EXIT_DONE;

    size_t count = 0;
    govmark_error *error = NULL;
    select_pages(args, publisher);
    govmark_publisher_set_observer(publisher, count_row, &count);
    bool counted = govmark_publisher_preview(publisher, store, &error);
    govmark_publisher_set_observer(publisher, NULL, NULL);
    if (!counted)
        return cli_fail(error);
    bool is_agreed =
        count < 2 || cli_confirm("Send %zu pages, overwriting other people's work on them?", count);
    return is_agreed ? EXIT_DONE : EXIT_UNDONE;
}

static exit_status send_pages(const cli_args *args, govmark_publisher *publisher,
                              govmark_store *store, const cli_report *report)
{
    exit_status status = ask_before_forcing(args, publisher, store);
    if (status != EXIT_DONE)
        return status;
    select_pages(args, publisher);
    return cli_send_as(report->format == REPORT_JSON ? SEND_AS_JSON : SEND_AS_TEXT, publisher,
                       store);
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
        return cli_usage_error(args, "there is nowhere to send pages: give --notify URL, --api URL "
                                     "or --out DIR, or set PLEK_SERVICE_PUBLISHING_API_URI");

    govmark_error *error = NULL;
    publisher = publisher ? publisher : govmark_publisher_new(&error);
    govmark_store_mode mode = dry_run ? GOVMARK_STORE_READ : GOVMARK_STORE_WRITE;
    govmark_store *store =
        publisher ? govmark_store_open(cli_store_path(args), mode, &error) : NULL;
    if (!store)
        return cli_fail(error);

    exit_status status = dry_run ? preview(args, publisher, store, &report)
                                 : send_pages(args, publisher, store, &report);
    govmark_store_close(store);
    return status;
}

static const cli_option options[] = {
    {"all", NULL, "first queue every page"},
    {"stale", NULL, "first queue the pages that render differently from what was last sent"},
    {"contact", "ID", "first queue the pages that embed this contact"},
    {"edition", "ID", "first queue this page: an edition's number, a content id or a base path"},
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
    .summary = "Send the queued pages to their app, the Publishing API or a folder",
    .details = "Use --notify if an app publishes these pages itself. A run can be stopped or\n"
               "killed at any moment: the next one carries on. It exits with 1 if anything is\n"
               "left in the queue. The tokens come from GOVMARK_NOTIFY_TOKEN and\n"
               "PUBLISHING_API_BEARER_TOKEN. The proxy variables, such as https_proxy, are obeyed.",
    .example = "govmark republish --stale --out site",
    .options = options,
    .run = run,
};
