/* The source around a finding, cut short enough to show. */
#ifndef GOVMARK_CHECK_EXCERPT_H
#define GOVMARK_CHECK_EXCERPT_H

#include <stddef.h>

/* Moves only forward, so all of a page's excerpts together cost one pass over it. */
typedef struct {
    const char *at, *end;
    int line, column;
} source_cursor;

source_cursor cursor_at_start(const char *text, size_t length);

/* The line there, or the nearest part of a long one. `*column_in_excerpt` is from 1. */
char *excerpt_at(source_cursor *cursor, int line, int column, int *column_in_excerpt);

#endif
