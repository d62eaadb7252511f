#include "cli/publishing/target.h"
#include "cli/records/recording.h"
#include "cli/report.h"

/* ---- queue ---- */

static void print_job(G_GNUC_UNUSED const cli_report *report, const govmark_row *row)
{
    cli_print_work(cli_field(row, "status", ""), row);
}

static exit_status list(const cli_args *args)
{
    int unused;
    cli_report report = {"text|json", print_job, .when_empty = "the queue is empty"};
    govmark_store *store = cli_choice(args, "status", "waiting|held|failed", &unused)
                               ? cli_report_open(args, &report)
                               : NULL;
    if (!store)
        return EXIT_BAD_INPUT;

    govmark_error *error = NULL;
    bool listed =
        govmark_list_queue(store, cli_value(args, "status"), cli_report_row, &report, &error);
    govmark_store_close(store);
    return listed ? cli_report_end(&report) : cli_fail(error);
}

static const cli_option list_options[] = {
    {"status", "waiting|held|failed", "only work with this status"},
    {"format", "text|json", "how to print it"},
    {0},
};

const cli_command cli_queue = {
    .name = "queue",
    .operands = "",
    .summary = "List unfinished work, and why any of it is held or has failed",
    .example = "govmark queue --status held",
    .options = list_options,
    .run = list,
};

/* ---- queue retry and queue drop ---- */

static void print_action(const cli_report *report, const govmark_row *row)
{
    cli_print_work(report->subject, row);
}

static exit_status act(const cli_args *args, bool drops)
{
    cli_report report = {"text|json", print_action, .when_empty = "nothing is held or has failed",
                         .subject = drops ? "dropped" : "will retry"};
    if (!cli_choice(args, "format", report.formats, &report.format))
        return EXIT_BAD_INPUT;

    govmark_error *error = NULL;
    govmark_store *store = govmark_store_open(cli_store_path(args), GOVMARK_STORE_WRITE, &error);
    if (!store)
        return cli_fail(error);

    const char *page = args->operands[0];
    const char *locale = cli_value(args, "locale");
    bool acted = drops
                     ? govmark_queue_drop(store, page, locale, cli_actor(args),
                                          cli_flag(args, "force"), cli_report_row, &report, &error)
                     : govmark_queue_retry(store, page, locale, cli_report_row, &report, &error);
    govmark_store_close(store);
    return acted ? cli_report_end(&report) : cli_fail(error);
}

static exit_status retry(const cli_args *args)
{
    return act(args, false);
}

static exit_status drop(const cli_args *args)
{
    return act(args, true);
}

static const cli_option retry_options[] = {
    {"locale", "LOCALE", "only this translation"},
    {"format", "text|json", "how to print the work affected"},
    {0},
};

const cli_command cli_queue_retry = {
    .name = "queue retry",
    .operands = "[PAGE]",
    .max_operands = 1,
    .summary = "Make held and failed work wait for the next run",
    .details = "PAGE is a base path, an edition's number or a content id. With none, this takes\n"
               "all that is held or has failed. A page is held again if its reason still stands.",
    .example = "govmark queue retry",
    .options = retry_options,
    .run = retry,
};

static const cli_option drop_options[] = {
    {"locale", "LOCALE", "only this translation"},
    {"force", NULL, "drop a page even if it is part-way through being sent"},
    {"actor", "NAME", "who is dropping it (default: your login name)"},
    {"format", "text|json", "how to print the work affected"},
    {0},
};

const cli_command cli_queue_drop = {
    .name = "queue drop",
    .operands = "[PAGE]",
    .max_operands = 1,
    .summary = "Give up on queued work",
    .details = "PAGE is a base path, an edition's number or a content id. With none, this takes\n"
               "all that is held or has failed. 'govmark republish --stale' finds the pages again.",
    .example = "govmark queue drop /guidance/ferry-fares",
    .options = drop_options,
    .run = drop,
};
