/* Comments that excuse findings, such as <!-- govmark-disable-next-line unsafe-html -->. */
#ifndef GOVMARK_CHECK_EXCUSES_H
#define GOVMARK_CHECK_EXCUSES_H

#include "check/rules.h"
#include "filters/core/slice.h"

/* Reads a page a line at a time, as far as it is asked to. */
typedef struct {
    slice rest;
    int lines_read;
    const char *code_end; /* of the code block that the last line is in, or NULL */
    int unclosed;         /* fences */
    rule_set until_enabled, on_this_line, on_next_line;
} excuses;

excuses excuses_start(slice page);

/* The rules that are excused on a line, which must not be above the last one asked about. */
rule_set excuses_on_line(excuses *self, int line);

#endif
