/* One run of `check`, once its arguments have been read: what it prints, and how it ends. */
#ifndef GOVMARK_CLI_PAGES_CHECK_RUN_H
#define GOVMARK_CLI_PAGES_CHECK_RUN_H

#include "check/baseline.h"
#include "check/report.h"
#include "cli/cli.h"
#include "project/checking.h"

typedef struct {
    govmark_checker *checker;
    const govmark_options *options;
    const GPtrArray *paths; /* NULL for the store */
    mending_mode mending;
    baseline *known;    /* findings that are not reported, or NULL */
    baseline *to_write; /* takes all the findings in place of the report, or NULL */
    bool is_strict;
    check_report report;

    size_t files_taken, files_read, in_baseline, mendable, mended;
    bool lacks_contacts;
} check_run;

exit_status check_run_to_end(check_run *run);

#endif
