/* Every rule that a finding can name. */
#ifndef GOVMARK_CHECK_RULES_H
#define GOVMARK_CHECK_RULES_H

#include "govmark.h"

typedef struct {
    const char *name;
    govmark_severity severity;
    const char *summary;
} check_rule;

/* Ends with {0}. */
extern const check_rule CHECK_RULES[];

/* Its index in CHECK_RULES, or -1. */
int rule_index(const char *name);

/* "error" or "warning". */
const char *severity_name(govmark_severity severity);

#endif
