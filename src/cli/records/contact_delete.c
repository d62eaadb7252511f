#include "cli/publishing/target.h"
#include "cli/records/recording.h"
#include "cli/report.h"

static exit_status refuse(const cli_args *args, govmark_store *store, govmark_error *refusal)
{
    govmark_error *error = NULL;
    cli_report report = {.print_text = cli_print_edition};
    report.format = g_strcmp0(cli_value(args, "format"), "json") == 0 ? REPORT_JSON : REPORT_TEXT;
    if (govmark_list_contact_dependents(store, args->operands[0], cli_report_row, &report, &error))
        cli_report_end(&report);
    else
        cli_fail(error);
    fflush(stdout);

    cli_note("%s; --force deletes it and republishes without it", govmark_error_message(refusal));
    govmark_error_free(refusal);
    return EXIT_UNDONE;
}

static exit_status fill(const cli_args *args, govmark_store *store, govmark_change *change)
{
    govmark_error *error = NULL;
    if (govmark_change_delete_contact(change, args->operands[0], cli_value(args, "locale"),
                                      cli_flag(args, "force"), &error))
        return EXIT_DONE;
    return govmark_error_get_kind(error) == GOVMARK_ERROR_REFUSED ? refuse(args, store, error)
                                                                  : cli_fail(error);
}

static exit_status run(const cli_args *args)
{
    static const cli_recording recording = {GOVMARK_STORE_WRITE, .sends = true, .fill = fill};
    return cli_record(args, &recording);
}

static const cli_option options[] = {
    {"force", NULL, "delete it even if pages embed it, and republish them"},
    {"locale", "LOCALE", "delete only this translation"},
    CLI_RECORDING_OPTIONS,
    CLI_TARGET_OPTIONS,
    {0},
};

const cli_command cli_contact_delete = {
    .name = "contact delete",
    .operands = "ID",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Delete a contact that no page embeds",
    .details = "ID is a number or a content id. If pages would lose the contact, this lists them\n"
               "and exits with 1.",
    .example = "govmark contact delete 1858",
    .options = options,
    .run = run,
};
