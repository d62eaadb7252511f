/* What `links expand`, `links dependents` and `links explain` share. */
#ifndef GOVMARK_CLI_LINKS_QUERY_H
#define GOVMARK_CLI_LINKS_QUERY_H

#include "cli/report.h"

typedef struct {
    char **operands;
    govmark_store *store;
    govmark_link_options *options;
    report_format format;
} links_query;

extern const cli_option links_query_options[];

/* Reads those options, opens the store and asks. */
exit_status links_query_run(const cli_args *args,
                            bool (*ask)(const links_query *query, govmark_error **error));

/* One line for a page: its content id, address and title. */
void links_print_page(const cli_report *report, const govmark_row *row);

#endif
