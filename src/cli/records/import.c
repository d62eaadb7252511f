#include "cli/publishing/target.h"
#include "cli/records/recording.h"
#include "cli/report.h"
#include "store/follow/follow.h"

static bool show_progress(const govmark_row *row, G_GNUC_UNUSED void *context)
{
    cli_progress("%jd editions listed", (intmax_t)govmark_row_number(row, "listed"));
    return true;
}

static exit_status read_api(const cli_args *args, govmark_change *change)
{
    g_autoptr(govmark_publisher) publisher = NULL;
    if (!cli_target(args, &publisher))
        return EXIT_BAD_INPUT;
    if (!publisher)
        return cli_usage_error(args, "--from-api needs --api URL, or the API's address in "
                                     "PLEK_SERVICE_PUBLISHING_API_URI");

    govmark_error *error = NULL;
    govmark_publisher_set_progress(publisher, show_progress, NULL);
    return govmark_change_read_api(change, publisher, &error) ? EXIT_DONE : cli_fail(error);
}

static void count_unnumbered(govmark_store *store)
{
    int64_t count = 0;
    if (store_count_unnumbered_contacts(store, &count, NULL) && count)
        cli_note("%jd contact%s no number, which only Whitehall knows: [Contact:N] needs a file "
                 "of id and content_id, imported with --merge",
                 (intmax_t)count, count == 1 ? " has" : "s have");
}

static exit_status fill(const cli_args *args, G_GNUC_UNUSED govmark_store *store,
                        govmark_change *change)
{
    govmark_change_set_queueing(change, !cli_flag(args, "no-queue"));
    return cli_flag(args, "from-api") ? read_api(args, change) : cli_read_operands(args, change);
}

static exit_status run(const cli_args *args)
{
    cli_recording recording = {.mode = GOVMARK_STORE_CREATE, .fill = fill};
    if (!cli_flag(args, "from-api"))
        return args->operand_count ? cli_record(args, &recording)
                                   : cli_usage_error(args, "expected FILE... or --from-api");
    if (args->operand_count || cli_flag(args, "merge") || cli_flag(args, "column"))
        return cli_usage_error(args, "--from-api takes no FILE, --merge or --column");
    recording.conclude = count_unnumbered;
    return cli_record(args, &recording);
}

static const cli_option options[] = {
    {"no-queue", NULL, "do not queue the pages that the records affect"},
    CLI_READING_OPTIONS,
    CLI_RECORDING_OPTIONS,
    {"from-api", NULL, "read the Publishing API's contacts, content blocks and govspeak pages"},
    CLI_API_OPTION,
    {"jobs", "N", "calls to make at once (default: 8)"},
    CLI_CALLING_OPTIONS,
    {0},
};

const cli_command cli_import = {
    .name = "import",
    .operands = "[FILE...]",
    .max_operands = ANY_NUMBER,
    .summary = "Record contacts, editions and links, and queue the pages they affect",
    .details = "Reads JSON Lines, JSON arrays, or contacts in CSV, .xlsx or .ods; - is standard\n"
               "input. One bad record undoes the whole import. Nothing is sent: run\n"
               "'govmark republish' next.",
    .example = "govmark import site.jsonl",
    .options = options,
    .run = run,
};
