/* Rows of cells from libcsv, one at a time, each with the line that it began on. */
#ifndef GOVMARK_RECORDS_CSV_ROWS_H
#define GOVMARK_RECORDS_CSV_ROWS_H

#include <csv.h>

#include "records/window.h"

/* As many columns as Excel has. */
enum { MAX_CELLS = 16384 };

typedef struct {
    text_window *window;
    struct csv_parser parser;
    GPtrArray *cells; /* of the last row, trimmed; none at the end of the input */
    long line;
    long number; /* as a spreadsheet counts rows, however many lines their cells have */
    bool row_ended;
} csv_rows;

void csv_rows_init(csv_rows *rows, text_window *window, char delimiter);
void csv_rows_clear(csv_rows *rows);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(csv_rows, csv_rows_clear)

/* Reads the next row that has anything in it. */
bool csv_rows_next(csv_rows *rows, govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* A cell of the last row; "" past its end. */
const char *csv_cell(const csv_rows *rows, size_t index);

#endif
