/* Writes cells, which come in order but with gaps and repeats, as worksheets of bounded size. */
#ifndef GOVMARK_RECORDS_WORKBOOK_GRID_H
#define GOVMARK_RECORDS_WORKBOOK_GRID_H

#include "records/workbook/workbook.h"

typedef struct {
    GPtrArray *sheets;
    GString *text;       /* of the last sheet */
    size_t room;         /* bytes that all the sheets may yet take */
    guint64 row, column; /* where the text has got to, from 0 */
    size_t row_start;    /* in the text */
    bool has_cell;       /* at that place already */
} grid;

grid grid_new(void);
void grid_clear(grid *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(grid, grid_clear)

bool grid_add_sheet(grid *self, const char *name, govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* Empty text is passed over. Any other must lie after the last. */
bool grid_put(grid *self, guint64 row, guint64 column, const char *text,
              govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* Writes `row` this many times more, unless it is empty. */
bool grid_repeat_row(grid *self, guint64 row, guint64 times,
                     govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
