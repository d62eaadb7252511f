/* PCRE2 patterns that are compiled once, on first use, and shared by all threads. */
#ifndef GOVMARK_FILTERS_PATTERN_H
#define GOVMARK_FILTERS_PATTERN_H

#include "filters/core/slice.h"

enum { MAX_GROUPS = 6 };

/* Declared as `static pattern name = {"..."}`. Patterns work on bytes. */
typedef struct {
    const char *source;
    void *compiled;
} pattern;

/* Groups that took no part have a NULL start. Group 0 is the whole match. */
typedef struct {
    slice group[MAX_GROUPS];
} match;

/* A search that reaches the match limit finds nothing. `found` may be NULL. */
bool pattern_match(pattern *wanted, slice text, match *found);

#define UUID_PATTERN "[[:xdigit:]]{8}(?:-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}"

#endif
