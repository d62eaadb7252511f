/* Contacts from CSV or TSV, as spreadsheets save them and people type them. */
#ifndef GOVMARK_RECORDS_SPREADSHEET_H
#define GOVMARK_RECORDS_SPREADSHEET_H

#include "base/json.h"
#include "records/window.h"

typedef struct spreadsheet spreadsheet;

/* Finds the delimiter and reads as far as the header. `window` must outlive the result. */
spreadsheet *spreadsheet_open(text_window *window, govmark_error **error);
void spreadsheet_free(spreadsheet *sheet);

/* Sets `*contact` to a new, normalised contact, or to NULL at the end. */
bool spreadsheet_next(spreadsheet *sheet, json_t **contact, long *line, govmark_error **error);

#endif
