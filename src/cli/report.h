/* What the commands that report on a store have in common. */
#ifndef GOVMARK_CLI_REPORT_H
#define GOVMARK_CLI_REPORT_H

#include "cli/cli.h"

typedef enum { REPORT_TEXT, REPORT_JSON, REPORT_DOT } report_format;

/* A report being printed. It is the context of cli_report_row(). */
typedef struct cli_report cli_report;
struct cli_report {
    const char *formats; /* "text|json", or "text|json|dot" */
    void (*print_text)(const cli_report *report, const govmark_row *row);
    void (*print_dot)(const cli_report *report, const govmark_row *row);
    const char *when_empty; /* a note in place of no text at all; may be NULL */
    const char *subject;    /* for the command's own use */

    int format;
    size_t count;
};

/* Reads --format and opens the store for reading. NULL means that it has printed why. */
govmark_store *cli_report_open(const cli_args *args, cli_report *report);

/* The visitor that prints each row in the chosen format. */
bool cli_report_row(const govmark_row *row, void *report);

/* Ends the output of a report that has succeeded. */
exit_status cli_report_end(const cli_report *report);

/* A field's text, or `otherwise` when it has none. */
const char *cli_field(const govmark_row *row, const char *field, const char *otherwise);

/* A row's number, or else its content id. */
char *cli_row_name(const govmark_row *row);

/* One line for an edition: its id, locale, state, path and title. */
void cli_print_edition(const cli_report *report, const govmark_row *row);

/* A copy that is safe between double quotes in a dot graph. */
char *cli_dot_escape(const char *text);

/* An arrow of a dot graph, and the label of the node at one end. */
void cli_print_arrow(const char *from, const char *to);
void cli_print_node(const char *node, const char *detail, bool dashed);

/* "s", unless there is exactly one. */
const char *cli_plural(int64_t count);

#endif
