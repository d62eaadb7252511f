/*
 * The source as lines. Text never leaves its line's place in the copy, so a pointer into the copy
 * is a position in the author's file. Markers and indentation come off by narrowing a line.
 */
#ifndef GOVMARK_FILTERS_LINES_H
#define GOVMARK_FILTERS_LINES_H

#include "filters/core/document.h"

/* Fills the bytes between a newline and the next line's text. It is white space, and not output. */
#define GAP '\r'

enum { TAB_WIDTH = 4, CODE_INDENT = 4 };

typedef struct {
    slice text;     /* from after the indentation; empty if the line is blank */
    int indent;     /* in columns */
    bool at_margin; /* no quote or list item encloses it */
} line;

typedef struct {
    line *start, *end;
} line_range;

/* Copies `text` into the document without the characters that HTML forbids, and splits it. */
bool lines_split(document *doc, slice text, line_range *lines);

/* Control characters and noncharacters. */
bool is_forbidden_character(gunichar c);

static inline bool line_is_blank(const line *at)
{
    return slice_is_empty(at->text);
}

/* The first character of a line that is not indented as code, else NUL. */
static inline char line_opener(const line *at)
{
    return (char)(at->indent < CODE_INDENT ? slice_at(at->text, 0) : '\0');
}

/* Makes the line begin at `start`, measuring its indentation from there. */
void line_restart(line *at, const char *start);
void line_outdent(line *at, int columns);

/* Where what is left of the line's indentation begins. */
const char *line_start(const line *at);

/* The first line from `from` on that is not blank, or `end`. */
line *lines_skip_blanks(line *from, line *end);

/* Takes blank lines and white space off both ends. */
line_range lines_trim(line_range lines);

/* One or more lines as a single text, with whatever was taken off between them made into gaps. */
slice lines_join(line_range lines);

/* Sorts the findings, and gives each its line and column in the original text. */
void lines_place_findings(document *doc, const char *original);

#endif
