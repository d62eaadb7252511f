#include "cli/publishing/target.h"
#include "cli/records/recording.h"

static exit_status fill(const cli_args *args, G_GNUC_UNUSED govmark_store *store,
                        govmark_change *change)
{
    govmark_error *error = NULL;
    if (govmark_change_revert_contact(change, args->operands[0], cli_value(args, "locale"),
                                      cli_flag(args, "force"), &error))
        return EXIT_DONE;
    if (govmark_error_get_kind(error) != GOVMARK_ERROR_REFUSED)
        return cli_fail(error);

    cli_note("%s; --force deletes it and republishes without it", govmark_error_message(error));
    govmark_error_free(error);
    return EXIT_UNDONE;
}

static exit_status run(const cli_args *args)
{
    static const cli_recording recording = {GOVMARK_STORE_WRITE, .sends = true, .fill = fill};
    return cli_record(args, &recording);
}

static const cli_option options[] = {
    {"locale", "LOCALE", "undo the last change to this translation alone"},
    {"force", NULL, "undo its creation even if pages embed it"},
    CLI_RECORDING_OPTIONS,
    CLI_TARGET_OPTIONS,
    {0},
};

const cli_command cli_contact_revert = {
    .name = "contact revert",
    .operands = "ID",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Undo a contact's last change or deletion, and republish its pages",
    .details = "ID is a number or a content id. The undoing is a change like any other, so\n"
               "reverting again brings back what it undid.",
    .example = "govmark contact revert 1858 --dry-run",
    .options = options,
    .run = run,
};
