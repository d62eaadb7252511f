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

/* ---- queue retry, queue force and queue drop ---- */

static void print_action(const cli_report *report, const govmark_row *row)
{
    cli_print_work(report->subject, row);
}

typedef struct {
    const char *done;     /* the word before each page */
    const char *question; /* how to ask before doing it to many, or NULL not to */
    bool (*act)(const cli_args *args, govmark_store *store, cli_report *report,
                govmark_error **error);
} queue_action;

static bool count_set_aside(const govmark_row *row, void *count)
{
    *(intmax_t *)count = govmark_row_number(row, "held") + govmark_row_number(row, "failed");
    return true;
}

static exit_status confirm_and_act(const cli_args *args, const queue_action *action,
                                   govmark_store *store, cli_report *report)
{
    govmark_error *error = NULL;
    intmax_t count = 0;
    bool takes_all = action->question && !args->operands[0];
    if (takes_all && !govmark_summarise_queue(store, count_set_aside, &count, &error))
        return cli_fail(error);
    if (count > 1 && !cli_confirm("%s %s %jd held or failed pages?", action->question,
                                  cli_flag(args, "locale") ? "up to" : "all", count))
        return EXIT_UNDONE;
    return action->act(args, store, report, &error) ? cli_report_end(report) : cli_fail(error);
}

static exit_status run_action(const cli_args *args, const queue_action *action)
{
    cli_report report = {"text|json", print_action, .when_empty = "nothing is held or has failed",
                         .subject = action->done};
    if (!cli_choice(args, "format", report.formats, &report.format))
        return EXIT_BAD_INPUT;

    govmark_error *error = NULL;
    govmark_store *store = govmark_store_open(cli_store_path(args), GOVMARK_STORE_WRITE, &error);
    if (!store)
        return cli_fail(error);
    exit_status status = confirm_and_act(args, action, store, &report);
    govmark_store_close(store);
    return status;
}

static bool retry_jobs(const cli_args *args, govmark_store *store, cli_report *report,
                       govmark_error **error)
{
    return govmark_queue_retry(store, args->operands[0], cli_value(args, "locale"), cli_report_row,
                               report, error);
}

static bool force_jobs(const cli_args *args, govmark_store *store, cli_report *report,
                       govmark_error **error)
{
    return govmark_queue_force(store, args->operands[0], cli_value(args, "locale"), cli_actor(args),
                               cli_report_row, report, error);
}

static bool drop_jobs(const cli_args *args, govmark_store *store, cli_report *report,
                      govmark_error **error)
{
    return govmark_queue_drop(store, args->operands[0], cli_value(args, "locale"), cli_actor(args),
                              cli_flag(args, "force"), cli_report_row, report, error);
}

static exit_status retry(const cli_args *args)
{
    return run_action(args, &(queue_action){"will retry", NULL, retry_jobs});
}

static exit_status force(const cli_args *args)
{
    return run_action(args, &(queue_action){"will force", NULL, force_jobs});
}

static exit_status drop(const cli_args *args)
{
    return run_action(args, &(queue_action){"dropped", "Give up on", drop_jobs});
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

static const cli_option force_options[] = {
    {"locale", "LOCALE", "only this translation"},
    {"actor", "NAME", "who is forcing it (default: your login name)"},
    {"format", "text|json", "how to print the work affected"},
    {0},
};

const cli_command cli_queue_force = {
    .name = "queue force",
    .operands = "PAGE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Make the next run overwrite whatever holds one page",
    .details = "PAGE is a base path, an edition's number or a content id. This takes its link\n"
               "lists too, and without --locale, every translation that is queued.",
    .example = "govmark queue force /guidance/ferry-fares",
    .options = force_options,
    .run = force,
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
