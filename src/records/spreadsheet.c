#include "records/spreadsheet.h"

#include <string.h>

#include "base/error.h"
#include "records/contact.h"
#include "records/languages.h"
#include "records/margins.h"
#include "records/normalise.h"
#include "records/row_cells.h"
#include "records/row_contact.h"

/* Past this many, the file is surely the wrong one, and their messages would fill memory. */
enum { MAX_BAD_ROWS = 10000, DIGEST_SIZE = 16 };

struct spreadsheet {
    sheet_options options;
    csv_rows rows;
    GArray *columns;
    GPtrArray *headings;
    json_t *cells;    /* of the last row */
    GHashTable *seen; /* a contact's key to its first_row */
    bool noted_width, noted_unheaded;
};

/* Enough to tell whether a later row differs, without keeping the row. */
typedef struct {
    long line;
    bool has_number;
    guint8 digest[DIGEST_SIZE];
} first_row;

spreadsheet *spreadsheet_open(text_window *window, const sheet_options *options,
                              govmark_error **error)
{
    char delimiter = '\0';
    if (!header_find(window, options, &delimiter, error))
        return NULL;

    spreadsheet *sheet = g_new0(spreadsheet, 1);
    sheet->options = *options;
    csv_rows_init(&sheet->rows, window, delimiter);
    sheet->seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    sheet->headings = g_ptr_array_new_with_free_func(g_free);
    if (csv_rows_next(&sheet->rows, error))
        sheet->columns = columns_read(&sheet->rows, options->column_names, error);
    if (!sheet->columns) {
        spreadsheet_free(sheet);
        return NULL;
    }
    for (size_t i = 0; i < sheet->rows.cells->len; i++)
        g_ptr_array_add(sheet->headings, g_strdup(csv_cell(&sheet->rows, i)));
    return sheet;
}

void spreadsheet_free(spreadsheet *sheet)
{
    if (!sheet)
        return;
    csv_rows_clear(&sheet->rows);
    g_clear_pointer(&sheet->columns, g_array_unref);
    g_ptr_array_unref(sheet->headings);
    json_decref(sheet->cells);
    g_hash_table_unref(sheet->seen);
    g_free(sheet);
}

json_t *spreadsheet_cells(const spreadsheet *sheet)
{
    return sheet->cells;
}

/* ---- The shape of a row ---- */

/* Exports that were joined end to end have their header more than once. */
static bool repeats_header(const spreadsheet *sheet)
{
    for (size_t i = 0; i < sheet->headings->len; i++)
        if (strcmp(csv_cell(&sheet->rows, i), sheet->headings->pdata[i]) != 0)
            return false;
    return true;
}

static bool is_digits(const char *text, size_t least, size_t most)
{
    size_t length = strspn(text, G_CSET_DIGITS);
    return !text[length] && length >= least && length <= most;
}

/* 1,858 without its quotes is two cells, and would otherwise be read as contact 1. */
static bool check_id_is_whole(spreadsheet *sheet, govmark_error **error)
{
    if (sheet->options.is_workbook || sheet->rows.cells->len <= sheet->headings->len ||
        csv_get_delim(&sheet->rows.parser) != ',')
        return true;

    unsigned index = columns_find(sheet->columns, COLUMN_ID);
    const char *id = csv_cell(&sheet->rows, index);
    const char *next = csv_cell(&sheet->rows, index + 1);
    return !is_digits(id, 1, 3) || !is_digits(next, 3, 3) ||
           fail(error, GOVMARK_ERROR_INPUT,
                "id: the comma in %s,%s splits it in two: remove it, or put quotes around the id",
                id, next);
}

/* A stray or missing delimiter moves every later cell into the wrong column. */
static bool check_width(spreadsheet *sheet, govmark_error **error)
{
    const csv_rows *rows = &sheet->rows;
    const input_source *source = rows->window->source;
    unsigned width = sheet->headings->len;
    bool is_delimited = !sheet->options.is_workbook;
    for (unsigned i = 0; i < rows->cells->len; i++) {
        const char *text = csv_cell(rows, i);
        bool is_unheaded = i >= width || !*(char *)sheet->headings->pdata[i];
        if (*text && i >= width && is_delimited)
            return fail(error, GOVMARK_ERROR_INPUT,
                        "'%.60s' is in column %u, but the header has %u: put quotes around a cell "
                        "that contains the delimiter",
                        text, i + 1, width);
        if (*text && is_unheaded && !sheet->noted_unheaded) {
            source_note(source, rows->line, "ignoring column %u, which has no heading", i + 1);
            sheet->noted_unheaded = true;
        }
    }
    if (is_delimited && rows->cells->len != width && !sheet->noted_width) {
        source_note(source, rows->line,
                    "this row has %u cells and the header has %u: check that they line up",
                    rows->cells->len, width);
        sheet->noted_width = true;
    }
    return true;
}

/* ---- Rows that conflict ---- */

static first_row summarise(const json_t *contact, long line)
{
    first_row summary = {line, json_object_get(contact, "id") != NULL};
    gsize size = sizeof summary.digest;
    g_autofree char *json = json_dumps(contact, JSON_COMPACT | JSON_SORT_KEYS);
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_MD5);
    g_checksum_update(checksum, (const guchar *)json, -1);
    g_checksum_get_digest(checksum, summary.digest, &size);
    return summary;
}

static bool claim_key(spreadsheet *sheet, const json_t *contact, const char *field,
                      const first_row *row, govmark_error **error)
{
    const json_t *id = json_object_get(contact, field);
    if (!id)
        return true;

    g_autofree char *value = json_dumps(id, JSON_ENCODE_ANY);
    g_autofree char *key = g_strjoin(" ", value, field_text(contact, "locale"), NULL);
    const first_row *first = g_hash_table_lookup(sheet->seen, key);
    if (!first) {
        g_hash_table_insert(sheet->seen, g_steal_pointer(&key), g_memdup2(row, sizeof *row));
        return true;
    }
    bool share_content_id = json_is_string(id) && first->has_number && row->has_number;
    if (!share_content_id && memcmp(first->digest, row->digest, DIGEST_SIZE) != 0)
        return fail(error, GOVMARK_ERROR_INPUT,
                    "%s: line %ld and line %ld are different rows for contact %s in locale %s: "
                    "remove one, or correct its %s or locale",
                    field, first->line, row->line, value, field_text(contact, "locale"), field);
    return true;
}

/* ---- Contacts ---- */

static const char *filled_cell(const json_t *cells, column_kind kind)
{
    const char *text = cells_get(cells, kind, 0);
    return text && *text ? text : NULL;
}

/* The contact's names and locale, in their normal form. */
static json_t *read_key(const json_t *cells, govmark_error **error)
{
    const char *language = filled_cell(cells, COLUMN_LOCALE);
    const char *locale = language ? language_locale(language) : NULL;
    // clang-format off
    g_autoptr(json_t) key = json_pack("{ss ss* ss* ss*}",
                                      "type", "contact",
                                      "id", filled_cell(cells, COLUMN_ID),
                                      "content_id", filled_cell(cells, COLUMN_CONTENT_ID),
                                      "locale", locale ? locale : language);
    // clang-format on
    return normalise_contact_key(key, error) ? g_steal_pointer(&key) : NULL;
}

static bool add_cells(const spreadsheet *sheet, json_t *contact, govmark_error **error)
{
    if (!sheet->options.is_partial) {
        contact_apply_cells(contact, sheet->cells);
        return record_normalise(contact, NULL, NULL, error);
    }
    if (cells_count(sheet->cells, COLUMN_TITLE) && !filled_cell(sheet->cells, COLUMN_TITLE))
        return fail(error, GOVMARK_ERROR_INPUT, "title: required, but empty");
    json_object_set(contact, "cells", sheet->cells);
    return true;
}

static json_t *read_contact(spreadsheet *sheet, govmark_error **error)
{
    g_clear_pointer(&sheet->cells, json_decref);
    if (check_id_is_whole(sheet, error) && check_width(sheet, error))
        sheet->cells = cells_from_row(sheet->columns, sheet->headings, &sheet->rows, error);
    g_autoptr(json_t) contact = sheet->cells ? read_key(sheet->cells, error) : NULL;
    if (!contact || !add_cells(sheet, contact, error))
        return NULL;

    first_row row = summarise(contact, sheet->rows.line);
    if (!claim_key(sheet, contact, "id", &row, error) ||
        !claim_key(sheet, contact, "content_id", &row, error))
        return NULL;
    return g_steal_pointer(&contact);
}

/* Moves to the next row that is meant as a contact, or to the end. */
static bool next_row(spreadsheet *sheet, govmark_error **error)
{
    csv_rows *rows = &sheet->rows;
    while (csv_rows_next(rows, error)) {
        const char *footer = footer_text(rows, sheet->columns);
        if (repeats_header(sheet))
            continue;
        if (!footer)
            return true;
        source_note(rows->window->source, rows->line, "ignoring '%.60s', which is not a contact",
                    footer);
    }
    return false;
}

/* The next row's fault, or NULL at the end. `is_last` says that nothing past it can be read. */
static govmark_error *next_fault(spreadsheet *sheet, bool *is_last)
{
    govmark_error *fault = NULL;
    while (!fault) {
        *is_last = !next_row(sheet, &fault) || !sheet->rows.row_ended;
        if (*is_last)
            return fault;
        json_decref(read_contact(sheet, &fault));
    }
    source_blame(sheet->rows.window->source, sheet->rows.line, &fault);
    return fault;
}

/* Someone who must mend a file wants to hear of everything that is wrong with it at once. */
static bool refuse_with_the_rest(spreadsheet *sheet, const govmark_error *first,
                                 govmark_error **error)
{
    const input_source *source = sheet->rows.window->source;
    unsigned count = 1;
    for (bool is_last = false; !is_last && count < MAX_BAD_ROWS;) {
        g_autoptr(govmark_error) fault = next_fault(sheet, &is_last);
        if (fault && count == 1 && source->note)
            source->note(govmark_error_message(first), source->note_context);
        if (fault && source->note)
            source->note(govmark_error_message(fault), source->note_context);
        count += fault != NULL;
    }
    if (count == 1)
        return fail(error, govmark_error_get_kind(first), "%s", govmark_error_message(first));
    return fail(error, govmark_error_get_kind(first), "%s%u rows are refused, beginning with %s",
                count == MAX_BAD_ROWS ? "at least " : "", count, govmark_error_message(first));
}

bool spreadsheet_next(spreadsheet *sheet, json_t **contact, long *line, govmark_error **error)
{
    *contact = NULL;
    if (!next_row(sheet, error))
        return false;
    if (!sheet->rows.row_ended)
        return true;

    g_autoptr(govmark_error) fault = NULL;
    *line = sheet->rows.line;
    *contact = read_contact(sheet, &fault);
    source_blame(sheet->rows.window->source, *line, &fault);
    return *contact || refuse_with_the_rest(sheet, fault, error);
}
