/* The text of one cell: tidying it, keeping a spreadsheet's hands off it, and seeing damage. */
#ifndef GOVMARK_RECORDS_CELL_H
#define GOVMARK_RECORDS_CELL_H

#include <glib.h>
#include <stdbool.h>

/* A copy without control characters or the space, seen or unseen, around the text. */
char *cell_clean(const char *bytes, size_t length);

/* A copy with an apostrophe in front, if a spreadsheet would run it or take it for a number. */
char *cell_protect(const char *text);

/* The text without that apostrophe. Any other apostrophe is part of the text. */
const char *cell_unprotect(const char *cell);

/* What a cell should hold. Each is open to the kinds of damage of those before it, and more. */
typedef enum { HOLDS_TEXT, HOLDS_CODE, HOLDS_PHONE } cell_content;

/* What a spreadsheet has done to the cell and how to mend it, or NULL if it looks sound. */
const char *cell_damage(const char *cell, cell_content content);

/* The same for a postal code, which in some countries has five digits and may begin with 0. */
const char *postal_code_damage(const char *cell, const char *country_code);

/* As a spreadsheet names it: D12. `column` counts from 0. */
char *cell_name(unsigned column, long row);

#endif
