#include "cli/records/recording.h"

static exit_status fill(const cli_args *args, G_GNUC_UNUSED govmark_store *store,
                        govmark_change *change)
{
    govmark_change_set_queueing(change, !cli_flag(args, "no-queue"));
    return cli_read_operands(args, change);
}

static exit_status run(const cli_args *args)
{
    static const cli_recording recording = {.mode = GOVMARK_STORE_CREATE, .fill = fill};
    return cli_operands_exist(args) ? cli_record(args, &recording) : EXIT_BAD_INPUT;
}

static const cli_option options[] = {
    {"no-queue", NULL, "do not queue the pages that the records affect"},
    CLI_RECORDING_OPTIONS,
    {0},
};

const cli_command cli_import = {
    .name = "import",
    .operands = "FILE...",
    .min_operands = 1,
    .max_operands = ANY_NUMBER,
    .summary = "Record contacts, editions and links, and queue the pages they affect",
    .details = "Reads JSON Lines, JSON arrays or contacts in CSV; - is standard input. One bad\n"
               "record undoes the whole import. Nothing is sent: run 'govmark republish' next.",
    .example = "govmark import site.jsonl",
    .options = options,
    .run = run,
};
