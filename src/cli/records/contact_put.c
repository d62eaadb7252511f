#include "cli/publishing/target.h"
#include "cli/records/recording.h"

static exit_status fill(const cli_args *args, G_GNUC_UNUSED govmark_store *store,
                        govmark_change *change)
{
    govmark_change_set_type(change, "contact");
    exit_status status = cli_read_operands(args, change);

    /* A hook that passes nothing is broken, and should hear of it. */
    if (status == EXIT_DONE && govmark_row_number(govmark_change_summary(change), "records") == 0)
        return cli_usage_error(args, "the input has no contacts");
    return status;
}

static exit_status run(const cli_args *args)
{
    static const cli_recording recording = {GOVMARK_STORE_CREATE, .sends = true, .fill = fill};
    return cli_record(args, &recording);
}

static const cli_option options[] = {
    CLI_READING_OPTIONS,
    CLI_RECORDING_OPTIONS,
    CLI_TARGET_OPTIONS,
    {0},
};

const cli_command cli_contact_put = {
    .name = "contact put",
    .operands = "[FILE]",
    .max_operands = 1,
    .summary = "Record contacts, and republish the pages that embed them",
    .details =
        "Reads JSON, CSV, .xlsx or .ods from FILE or standard input. Without --merge, each record\n"
        "replaces one translation whole. With no target, the pages stay queued for\n"
        "'govmark republish'.",
    .example = "govmark contact put new-phone-number.json --dry-run",
    .options = options,
    .run = run,
};
