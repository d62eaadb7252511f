/* What a recording command prints: its summary, or the pages that a dry run would change. */
#ifndef GOVMARK_CLI_RECORDS_RECORDING_PREVIEW_H
#define GOVMARK_CLI_RECORDS_RECORDING_PREVIEW_H

#include "cli/report.h"

/* "3 records: 1 changed, 2 unchanged. 5 pages queued." */
void cli_print_summary(govmark_change *change, const char *queued_words);

/* Undoes the change, and shows what it would have done. */
exit_status cli_preview(govmark_change *change, report_format format);

#endif
