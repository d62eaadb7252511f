/* What every command is made of: its description, its arguments and its ways of printing. */
#ifndef GOVMARK_CLI_CLI_H
#define GOVMARK_CLI_CLI_H

#include <glib.h>

#include "govmark.h"

typedef enum {
    EXIT_DONE = 0,
    EXIT_UNDONE = 1,    /* findings, a refusal, or queued work left */
    EXIT_BAD_INPUT = 2, /* bad usage or bad input */
} exit_status;

typedef struct {
    const char *name;  /* without the dashes */
    const char *value; /* what help calls its value; NULL for a flag */
    const char *help;
} cli_option;

typedef struct cli_command cli_command;

typedef struct {
    const cli_command *command;
    char **operands; /* ends with NULL */
    int operand_count;
    GHashTable *values; /* option name to a GPtrArray of what was given */
} cli_args;

enum { ANY_NUMBER = G_MAXINT };

struct cli_command {
    const char *name;     /* one word or two: "contact put" */
    const char *operands; /* as help shows them: "[FILE...]" */
    int min_operands, max_operands;
    const char *summary;
    const char *details; /* optional paragraphs for --help */
    const char *example;
    const cli_option *options; /* ends with {0}; --db and --help are always added */
    exit_status (*run)(const cli_args *args);
};

/* ---- args.c. Those that return false have printed why. ---- */

/* `words` start at the last of the command's name. `store` is a --db from before it, or NULL. */
bool cli_parse(const cli_command *command, char **words, const char *store, cli_args *args);
void cli_args_clear(cli_args *args);
bool cli_flag(const cli_args *args, const char *name);

/* The option's last value, or NULL. */
const char *cli_value(const cli_args *args, const char *name);

/* One of a repeated option's values, or NULL past the last. */
const char *cli_value_at(const cli_args *args, const char *name, unsigned index);

/* These two leave the result alone when the option is absent. `choices` is like "text|json". */
bool cli_integer(const cli_args *args, const char *name, int64_t min, int64_t max, int64_t *value);
bool cli_choice(const cli_args *args, const char *name, const char *choices, int *index);

/* --db, else GOVMARK_DB, else govmark.db. */
const char *cli_store_path(const cli_args *args);

/* ---- print.c. Whatever these print is made safe for a terminal. ---- */

/* A result, on standard output. */
void cli_print(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* "govmark: message" and a newline, on standard error. */
void cli_note(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Says what is wrong with the arguments, and where to find help. */
exit_status cli_usage_error(const cli_args *args, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Prints and frees an error, and gives the status for its kind. */
exit_status cli_fail(govmark_error *error);

/* Whether there is a person to ask: standard input and standard error are both a terminal. */
bool cli_can_ask(void);

/* Asks a question, to which only "y" or "yes" agrees. With nobody to ask, the answer is yes. */
bool cli_confirm(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Rewrites one line of standard error, at most ten times a second and only on a terminal. */
void cli_progress(const char *format, ...) G_GNUC_PRINTF(1, 2);
void cli_progress_end(void);

/* A visitor that prints rows as one JSON array. Its context is a size_t that starts at 0. */
bool cli_print_json_row(const govmark_row *row, void *count);
void cli_end_json_rows(size_t count);

/* ---- help.c ---- */

extern const cli_option cli_common_options[];
void cli_print_overview(FILE *stream, const char *group);
void cli_print_help(const cli_command *command);

#endif
