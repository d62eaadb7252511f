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

/* The same, but with an error that lists the rules. */
int rule_find(const char *name, govmark_error **error);

/* Bit n stands for the rule at index n. */
typedef uint64_t rule_set;

/* The set of one rule. It is empty if there is no such rule. */
rule_set rule_named(const char *name);

/* "error" or "warning". */
const char *severity_name(govmark_severity severity);

#endif
