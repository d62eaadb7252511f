/* A place in a text, as a line and a column, and the source around it. */
#ifndef GOVMARK_CHECK_CURSOR_H
#define GOVMARK_CHECK_CURSOR_H

#include "filters/core/slice.h"

/* Moves only forward, so all of a page's findings together cost one pass over it. */
typedef struct {
    const char *at, *end;
    int line, column;
} source_cursor;

source_cursor cursor_at_start(slice text);
void cursor_seek(source_cursor *cursor, int line, int column);
void cursor_advance(source_cursor *cursor, const char *place);

/* The line there, or the nearest part of a long one. `*column_in_excerpt` is from 1. */
char *cursor_excerpt(const source_cursor *cursor, int *column_in_excerpt);

/* Takes the first line off `text`, and returns it with its line end, of whichever kind. */
slice take_line(slice *text);

#endif
