/* What the commands that record a change have in common. */
#ifndef GOVMARK_CLI_RECORDS_RECORDING_H
#define GOVMARK_CLI_RECORDS_RECORDING_H

#include "cli/cli.h"

/* Entries for a command's table of options. */
// clang-format off
#define CLI_RECORDING_OPTIONS                                                                      \
    {"actor", "NAME", "who is making the change (default: your login name)"},                      \
    {"dry-run", NULL, "show how each page would change, and change nothing"},                      \
    {"format", "text|json", "how to print the summary or the dry run"}

/* For a command that calls cli_read_operands(). */
#define CLI_READING_OPTIONS                                                                        \
    {"merge", NULL, "change only the fields or columns of a contact that are given"},              \
    {"column", "THEIRS=OURS", "what a spreadsheet's column means; may be repeated"}
// clang-format on

typedef struct {
    govmark_store_mode mode;
    bool sends; /* the queue, afterwards, if a target is set */

    /* Fills the change. Anything but EXIT_DONE undoes it, and means that it has printed why. */
    exit_status (*fill)(const cli_args *args, govmark_store *store, govmark_change *change);

    /* Says anything more once the change is committed. May be NULL. */
    void (*conclude)(govmark_store *store);
} cli_recording;

/* Makes the change and prints its summary, or under --dry-run shows what it would do. */
exit_status cli_record(const cli_args *args, const cli_recording *recording);

/* --actor, or else the login name. */
const char *cli_actor(const cli_args *args);

/* Adds the records of each operand, or with none, of standard input. */
exit_status cli_read_operands(const cli_args *args, govmark_change *change);

#endif
