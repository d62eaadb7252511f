#include "records/workbook/grid.h"

#include <string.h>

#include "base/error.h"
#include "records/csv_rows.h"

/* As many rows as Excel has. */
enum { MAX_ROWS = 1048576, MAX_SHEETS = 256 };

static void worksheet_free(void *sheet)
{
    worksheet *self = sheet;
    g_free(self->name);
    g_string_free(self->text, TRUE);
    g_free(self);
}

grid grid_new(void)
{
    return (grid){g_ptr_array_new_with_free_func(worksheet_free),
                  .room = GOVMARK_MAX_WORKBOOK_SIZE};
}

void grid_clear(grid *self)
{
    g_clear_pointer(&self->sheets, g_ptr_array_unref);
}

bool grid_add_sheet(grid *self, const char *name, govmark_error **error)
{
    if (self->sheets->len == MAX_SHEETS)
        return fail(error, GOVMARK_ERROR_LIMIT, "past the limit of %d sheets", MAX_SHEETS);
    worksheet sheet = {g_strdup(name ? name : ""), g_string_new(NULL)};
    g_ptr_array_add(self->sheets, g_memdup2(&sheet, sizeof sheet));
    *self = (grid){self->sheets, sheet.text, self->room};
    return true;
}

/* One short string may be named by a million cells, so the unpacked size is no bound on this. */
static bool take_room(grid *self, guint64 size, govmark_error **error)
{
    if (size > self->room)
        return fail(error, GOVMARK_ERROR_LIMIT,
                    "its cells are past the limit of %zu MiB of text: save the sheet as CSV",
                    GOVMARK_MAX_WORKBOOK_SIZE >> 20);
    self->room -= size;
    return true;
}

static bool pad(grid *self, char separator, guint64 count, govmark_error **error)
{
    size_t start = self->text->len;
    if (!take_room(self, count, error))
        return false;
    memset(g_string_set_size(self->text, start + count)->str + start, separator, count);
    return true;
}

static bool move_to(grid *self, guint64 row, guint64 column, govmark_error **error)
{
    if (row >= MAX_ROWS || column >= MAX_CELLS)
        return fail(error, GOVMARK_ERROR_LIMIT,
                    "a sheet is past the limit of %d rows or %d columns", MAX_ROWS, MAX_CELLS);
    if (row < self->row || (row == self->row && column < self->column + self->has_cell))
        return fail(error, GOVMARK_ERROR_INPUT, "the workbook is damaged: row %ju is out of order",
                    (uintmax_t)row + 1);
    if (row > self->row) {
        if (!pad(self, '\n', row - self->row, error))
            return false;
        self->row_start = self->text->len;
        self->column = 0;
    }
    guint64 gap = column - self->column;
    self->row = row;
    self->column = column;
    self->has_cell = true;
    return pad(self, ',', gap, error);
}

bool grid_put(grid *self, guint64 row, guint64 column, const char *text, govmark_error **error)
{
    if (!*text)
        return true;
    if (!move_to(self, row, column, error))
        return false;

    size_t start = self->text->len;
    g_string_append_c(self->text, '"');
    for (const char *at = text; *at; at++) {
        if (*at == '"')
            g_string_append_c(self->text, '"');
        if (*at != '\r' || at[1] != '\n')
            g_string_append_c(self->text, *at == '\n' || *at == '\r' ? '\v' : *at);
    }
    g_string_append_c(self->text, '"');
    return take_room(self, self->text->len - start, error);
}

bool grid_repeat_row(grid *self, guint64 row, guint64 times, govmark_error **error)
{
    if (!times || !self->has_cell || self->row != row)
        return true;

    g_autofree char *line = g_strdup(self->text->str + self->row_start);
    guint64 last_column = self->column;
    for (guint64 i = 1; i <= times; i++) {
        if (!move_to(self, row + i, 0, error) || !take_room(self, strlen(line), error))
            return false;
        g_string_append(self->text, line);
        self->column = last_column;
    }
    return true;
}
