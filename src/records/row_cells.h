/*
 * One row's cells, checked and sorted by meaning: {"title": ["Desk"], "phone": ["", null, "999"]}.
 * A list has a place for each numbered column. "" is an empty cell, and null a column not there.
 */
#ifndef GOVMARK_RECORDS_ROW_CELLS_H
#define GOVMARK_RECORDS_ROW_CELLS_H

#include "records/columns.h"

/* Of the last row. Fails if any is damaged, naming each that is. */
json_t *cells_from_row(const GArray *columns, const GPtrArray *headings, const csv_rows *rows,
                       govmark_error **error);

/* How many places a kind has; 0 if the file has no such column. */
size_t cells_count(const json_t *cells, column_kind kind);

/* The text in a place, counted from 0, or NULL if the file has no such column. */
const char *cells_get(const json_t *cells, column_kind kind, size_t place);

#endif
