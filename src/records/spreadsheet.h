/* Contacts from CSV or TSV, as spreadsheets save them and people type them. */
#ifndef GOVMARK_RECORDS_SPREADSHEET_H
#define GOVMARK_RECORDS_SPREADSHEET_H

#include "base/json.h"
#include "records/window.h"

typedef struct spreadsheet spreadsheet;

typedef struct {
    const json_t *column_names; /* see column_names_add(); may be NULL */
    bool is_partial;            /* a row is then a key and `cells`, for contact_apply_cells() */
    bool is_workbook;           /* the text was made from a grid, so no cell can have slipped */
} sheet_options;

/* Finds the delimiter and reads as far as the header. `window` must outlive the result. */
spreadsheet *spreadsheet_open(text_window *window, const sheet_options *options,
                              govmark_error **error);
void spreadsheet_free(spreadsheet *sheet);

/*
 * Sets `*contact` to a new, normalised contact, or to NULL at the end. At a bad row it reads on to
 * the end before it fails, and if there are more, notes each.
 */
bool spreadsheet_next(spreadsheet *sheet, json_t **contact, long *line, govmark_error **error);

/* The cells that the last contact was made from, borrowed. */
json_t *spreadsheet_cells(const spreadsheet *sheet);

#endif
