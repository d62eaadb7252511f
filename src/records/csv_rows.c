#include "records/csv_rows.h"

#include <string.h>

#include "base/error.h"
#include "records/cell.h"

enum { CELL_BUFFER_STEP = 64 * 1024 };

static const unsigned char STRICT = CSV_STRICT | CSV_STRICT_FINI;

static void end_cell(void *bytes, size_t length, void *context)
{
    csv_rows *rows = context;
    if (rows->cells->len <= MAX_CELLS)
        g_ptr_array_add(rows->cells, cell_clean(bytes, length));
}

static void end_row(G_GNUC_UNUSED int terminator, void *context)
{
    csv_rows *rows = context;
    rows->row_ended = true;
}

static int is_space(unsigned char c)
{
    return c == ' ';
}

void csv_rows_init(csv_rows *rows, text_window *window, char delimiter)
{
    *rows = (csv_rows){.window = window, .cells = g_ptr_array_new_with_free_func(g_free)};
    rows->number = window->line - 1;
    csv_init(&rows->parser, STRICT | CSV_REPALL_NL);
    csv_set_delim(&rows->parser, (unsigned char)delimiter);
    csv_set_space_func(&rows->parser, is_space);
    csv_set_blk_size(&rows->parser, CELL_BUFFER_STEP);
}

void csv_rows_clear(csv_rows *rows)
{
    csv_free(&rows->parser);
    g_clear_pointer(&rows->cells, g_ptr_array_unref);
}

const char *csv_cell(const csv_rows *rows, size_t index)
{
    return index < rows->cells->len ? rows->cells->pdata[index] : "";
}

/*
 * A quote inside a bare cell can only be text. One that ends a quoted cell too early is refused:
 * it usually means that an unclosed quote has swallowed the rows between.
 */
static bool feed(csv_rows *rows, const char *text, size_t length)
{
    struct csv_parser *parser = &rows->parser;
    size_t done = 0;
    while ((done += csv_parse(parser, text + done, length - done, end_cell, end_row, rows)) <
           length) {
        if (parser->quoted || csv_error(parser) != CSV_EPARSE)
            return false;
        csv_set_opts(parser, CSV_REPALL_NL);
        done += csv_parse(parser, text + done, 1, end_cell, end_row, rows);
        csv_set_opts(parser, STRICT | CSV_REPALL_NL);
    }
    return true;
}

static bool refuse_quote(const csv_rows *rows, govmark_error **error)
{
    fail(error, GOVMARK_ERROR_INPUT,
         "column %u: a cell opens with a quote but does not close with one; inside a quoted "
         "cell, write each quote twice",
         rows->cells->len + 1);
    return source_blame(rows->window->source, rows->line, error);
}

static bool refuse_size(const csv_rows *rows, govmark_error **error)
{
    fail(error, GOVMARK_ERROR_LIMIT, "this row is past the limit of %zu MiB or %d cells",
         GOVMARK_MAX_RECORD_SIZE >> 20, MAX_CELLS);
    return source_blame(rows->window->source, rows->line, error);
}

/* Feeds a line at a time, so that the parser stops where the row does. */
static bool read_row(csv_rows *rows, govmark_error **error)
{
    text_window *window = rows->window;
    g_ptr_array_set_size(rows->cells, 0);
    rows->line = window->line;
    rows->number++;
    rows->row_ended = false;

    for (size_t size = 0; !rows->row_ended;) {
        if (!window_fill(window, 1, error))
            return false;

        const char *text = window_text(window);
        const char *newline = memchr(text, '\n', window_length(window));
        size_t length = newline ? (size_t)(newline - text) + 1 : window_length(window);
        bool parsed =
            length ? feed(rows, text, length) : !csv_fini(&rows->parser, end_cell, end_row, rows);
        window_advance(window, length);
        size += length;

        if (!parsed)
            return refuse_quote(rows, error);
        if (size > GOVMARK_MAX_RECORD_SIZE || rows->cells->len > MAX_CELLS)
            return refuse_size(rows, error);
        if (!length)
            break;
    }
    return true;
}

static bool is_blank(const csv_rows *rows)
{
    for (size_t i = 0; i < rows->cells->len; i++)
        if (*csv_cell(rows, i))
            return false;
    return true;
}

bool csv_rows_next(csv_rows *rows, govmark_error **error)
{
    do {
        if (!read_row(rows, error))
            return false;
    } while (rows->row_ended && is_blank(rows));
    return true;
}
