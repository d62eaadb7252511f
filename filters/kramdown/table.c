#include "filters/kramdown/table.h"

#include "filters/core/scan.h"
#include "filters/govspeak/content_block.h"
#include "filters/html/span.h"
#include "filters/kramdown/attribute_list.h"
#include "filters/kramdown/code_span.h"

typedef struct {
    line_range lines;
    bool leading_bar;      /* the first line starts with one, so it opens no cell */
    const line *alignment; /* the separator under the header, if there is a header */
    const line *footer;    /* the first line of ===, if there is one */
    size_t columns, rows;
} table;

/* The end of "[text](address)", whose bars are text. */
static const char *link_end(slice text)
{
    const char *at = text.start + 1;
    while (at < text.end && *at != '[' && *at != ']')
        at++;
    if (!slice_starts((slice){at, text.end}, "]("))
        return NULL;
    while (at < text.end && *at != '[' && *at != ')')
        at++;
    return at < text.end && *at == ')' ? at + 1 : NULL;
}

/* The next bar that divides cells, or the end of the text. */
static const char *next_bar(document *doc, slice text)
{
    static const mark_set marks = {
        ['|'] = 1, ['\\'] = 1, ['`'] = 1, ['['] = 1, ['{'] = 1, ['<'] = 1};
    slice rest = text;
    while ((rest.start = scan_to(rest.start, rest.end, marks)) < rest.end && *rest.start != '|') {
        const char *end = NULL;
        if (*rest.start == '\\' && slice_at(rest, 1) == '|')
            end = rest.start + 2;
        else if (*rest.start == '`' && (rest.start == text.start || rest.start[-1] != '`'))
            end = code_span_end(doc, text, rest.start);
        else if (*rest.start == '[')
            end = link_end(rest);
        else if (*rest.start == '{')
            end = content_block_end(rest);
        else if (*rest.start == '<')
            end = html_span_end(doc, rest);
        rest.start = end ? end : rest.start + 1;
    }
    return rest.start;
}

static bool has_bar(document *doc, const line *at)
{
    return slice_find(at->text, "|") && next_bar(doc, at->text) < at->text.end;
}

/* What take_cell() reads a row from. */
static slice cells_of(const table *grid, const line *row)
{
    slice cells = slice_trim_end(row->text);
    if (grid->leading_bar)
        slice_take(&cells, "|");
    return cells;
}

static slice take_cell(document *doc, slice *cells)
{
    slice cell = {cells->start, next_bar(doc, *cells)};
    cells->start = cell.end + (cell.end < cells->end);
    return slice_trim(cell);
}

/* Whether a line is drawn with `stroke`: '-' between parts, '=' above the footer. */
static bool is_separator(const line *at, char stroke)
{
    slice rest = at->text;
    slice_take_any(&rest, stroke == '-' ? "-|: \t+" : "=|: \t+");
    return slice_is_empty(rest) && memchr(at->text.start, stroke, slice_length(at->text));
}

static bool is_row(const line *at)
{
    return !is_separator(at, '-') && !is_separator(at, '=');
}

static bool ends_table(const block_reader *in, const line *at)
{
    if (at == in->end || line_is_blank(at) || is_end_marker(at))
        return true;
    return attribute_line_starts(at) || interrupting_block_starts(in, at);
}

/* Measures the table. Returns false if the lines are not one. */
static bool survey(const block_reader *in, table *grid)
{
    size_t body_rows = 0;
    const line *at = grid->lines.start;
    for (; at == grid->lines.start || !ends_table(in, at); at++, grid->lines.end++) {
        if (!has_bar(in->doc, at))
            return false;
        if (is_row(at)) {
            size_t columns = 0;
            for (slice cells = cells_of(grid, at); !slice_is_empty(cells); columns++)
                take_cell(in->doc, &cells);
            grid->columns = MAX(grid->columns, columns);
            grid->rows++;
            body_rows += !grid->footer;
        } else if (!grid->footer && is_separator(at, '=')) {
            grid->footer = at;
        } else if (!grid->footer && !grid->alignment && body_rows > 0) {
            grid->alignment = at;
            body_rows = 0;
        }
    }
    return body_rows > 0;
}

/* Takes the next run of hyphens off a separator, and gives the class for its colons. */
static const char *take_alignment(slice *separator)
{
    const char *hyphen = slice_is_empty(*separator) ? NULL : slice_find(*separator, "-");
    if (!hyphen) {
        separator->start = separator->end;
        return NULL;
    }
    bool left = hyphen > separator->start && hyphen[-1] == ':';
    separator->start = hyphen;
    slice_take_any(separator, "-");
    if (slice_take(separator, ":"))
        return left ? "cell-text-center" : "cell-text-right";
    return left ? "cell-text-left" : NULL;
}

static void add_row(const block_reader *in, const table *grid, const line *row, GumboTag cell_tag,
                    const char *const *classes)
{
    builder_open(in->out, GUMBO_TAG_TR, row->text);
    slice cells = cells_of(grid, row);
    for (size_t i = 0; i < grid->columns; i++) {
        slice text = take_cell(in->doc, &cells);
        note *cell = builder_add_leaf(in->out, cell_tag, ROLE_NONE,
                                      slice_is_empty(text) ? slice_of(NO_BREAK_SPACE) : text);
        if (classes[i])
            attribute_set(in->doc, cell, "class", classes[i]);
    }
    builder_close(in->out);
}

static GumboTag part_of(const table *grid, const line *at)
{
    if (grid->alignment && at < grid->alignment)
        return GUMBO_TAG_THEAD;
    return grid->footer && at > grid->footer ? GUMBO_TAG_TFOOT : GUMBO_TAG_TBODY;
}

static void add_parts(const block_reader *in, const table *grid)
{
    g_autofree const char **classes = g_new(const char *, grid->columns);
    slice separator = grid->alignment ? grid->alignment->text : (slice){0};
    for (size_t i = 0; i < grid->columns; i++)
        classes[i] = take_alignment(&separator);

    bool open = false;
    for (const line *at = grid->lines.start; at < grid->lines.end && !in->doc->error; at++) {
        GumboTag part = part_of(grid, at);
        if (is_row(at)) {
            if (!open)
                builder_open(in->out, part, at->text);
            open = true;
            add_row(in, grid, at, part == GUMBO_TAG_THEAD ? GUMBO_TAG_TH : GUMBO_TAG_TD, classes);
        } else if (open && part != GUMBO_TAG_TFOOT) {
            builder_close(in->out);
            open = false;
        }
    }
    if (open)
        builder_close(in->out);
}

note *table_read(block_reader *in)
{
    table grid = {.lines = {in->at, in->at}, .leading_bar = line_opener(in->at) == '|'};
    if (!in->after_boundary || !survey(in, &grid))
        return NULL;
    if (in->in_footnote && grid.rows == 1 && !grid.leading_bar)
        return NULL; /* a source such as "Title | Publisher" */

    note *whole = builder_open(in->out, GUMBO_TAG_TABLE, in->at->text);
    in->doc->table_cells += grid.rows * grid.columns;
    if (in->doc->table_cells > MAX_TABLE_CELLS)
        document_refuse(in->doc, "past the limit of %d table cells", MAX_TABLE_CELLS);
    else
        add_parts(in, &grid);
    builder_close(in->out);
    in->at = grid.lines.end;
    return whole;
}
