#include "records/spreadsheet.h"

#include <string.h>

#include "base/error.h"
#include "records/csv_contact.h"

enum {
    HEADER_SEARCH_BYTES = 64 * 1024,
    HEADER_SEARCH_LINES = 50,
    QUOTED_BYTES = 60,
    DIGEST_SIZE = 16
};

struct spreadsheet {
    csv_rows rows;
    csv_header header;
    GPtrArray *headings;
    GHashTable *seen; /* a contact's key to its first_row */
    bool noted_width, noted_unheaded;
};

/* Enough to tell whether a later row differs, without keeping the row. */
typedef struct {
    long line;
    guint8 digest[DIGEST_SIZE];
} first_row;

/* Where the header is, or the nearest thing to it. */
typedef struct {
    char delimiter;
    required_heads heads;
    long line;
} header_guess;

static void skip_line(text_window *window)
{
    const char *newline = memchr(window_text(window), '\n', window_length(window));
    window_advance(window,
                   newline ? (size_t)(newline - window_text(window)) + 1 : window_length(window));
}

/* Excel's "sep=;" line, or NUL. Excel pads it to the sheet's width when it saves again. */
static char take_declared_delimiter(text_window *window)
{
    const char *text = window_text(window);
    const char *declaration = text + (*text == '"');
    if (g_ascii_strncasecmp(declaration, "sep=", 4) != 0 || !declaration[4] ||
        !strchr(",;\t|", declaration[4]))
        return '\0';
    skip_line(window);
    return declaration[4];
}

/* A line above the header may be any text, so one that is not CSV is no match, not a fault. */
static required_heads heads_at(text_window place, char delimiter)
{
    place.decoder = NULL;
    g_auto(csv_rows) rows;
    csv_rows_init(&rows, &place, delimiter);
    long line = place.line;
    return csv_rows_next(&rows, NULL) && rows.line == line ? csv_required_heads(&rows) : 0;
}

static header_guess guess_header(text_window place, const char *delimiters)
{
    header_guess best = {.line = place.line};
    for (int i = 0; i < HEADER_SEARCH_LINES && best.heads != HEADS_BOTH; i++, skip_line(&place)) {
        for (const char *delimiter = delimiters; *delimiter; delimiter++) {
            required_heads heads = heads_at(place, *delimiter);
            if (heads > best.heads)
                best = (header_guess){*delimiter, heads, place.line};
        }
    }
    return best;
}

static bool find_header(text_window *window, header_guess *best, govmark_error **error)
{
    if (!window_fill(window, HEADER_SEARCH_BYTES, error))
        return false;

    char declared[] = {take_declared_delimiter(window), '\0'};
    *best = guess_header(*window, *declared ? declared : ",;\t|");
    if (best->heads == HEADS_BOTH)
        return true;

    const char *text = window_text(window);
    if (best->heads)
        fail(error, GOVMARK_ERROR_INPUT, "the header has no %s column",
             best->heads == HEADS_ID ? "'title'" : "'id' or 'content_id'");
    else
        fail(error, GOVMARK_ERROR_INPUT,
             "expected JSON records, or CSV with a header that has the columns 'title' and 'id' "
             "(or 'content_id'), not '%.*s'",
             (int)MIN(strcspn(text, "\n"), QUOTED_BYTES), text);
    return source_blame(window->source, best->line, error);
}

/* A title or a date above the header is usual. A row that starts with a number may be a contact. */
static void skip_to_header(text_window *window, const header_guess *header)
{
    for (; window->line < header->line; skip_line(window)) {
        const char *text = window_text(window);
        size_t digits = strspn(text, G_CSET_DIGITS);
        if (digits && text[digits] == header->delimiter)
            source_note(window->source, window->line,
                        "ignoring this row, which is above the header on line %ld", header->line);
    }
}

spreadsheet *spreadsheet_open(text_window *window, govmark_error **error)
{
    header_guess found;
    if (!find_header(window, &found, error))
        return NULL;
    skip_to_header(window, &found);

    spreadsheet *sheet = g_new0(spreadsheet, 1);
    csv_rows_init(&sheet->rows, window, found.delimiter);
    sheet->seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    sheet->headings = g_ptr_array_new_with_free_func(g_free);
    if (!csv_rows_next(&sheet->rows, error) ||
        !csv_header_read(&sheet->header, &sheet->rows, error)) {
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
    g_ptr_array_unref(sheet->headings);
    g_hash_table_unref(sheet->seen);
    g_free(sheet);
}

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
    unsigned place = sheet->header.place[COLUMN_ID][1];
    if (!place || sheet->rows.cells->len <= sheet->headings->len ||
        csv_get_delim(&sheet->rows.parser) != ',')
        return true;

    const char *id = csv_cell(&sheet->rows, place - 1);
    const char *next = csv_cell(&sheet->rows, place);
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
    for (unsigned i = 0; i < rows->cells->len; i++) {
        const char *text = csv_cell(rows, i);
        if (*text && i >= width)
            return fail(error, GOVMARK_ERROR_INPUT,
                        "'%.60s' is in column %u, but the header has %u: put quotes around a cell "
                        "that contains the delimiter",
                        text, i + 1, width);
        if (*text && !*(char *)sheet->headings->pdata[i] && !sheet->noted_unheaded) {
            source_note(source, rows->line, "ignoring column %u, which has no heading", i + 1);
            sheet->noted_unheaded = true;
        }
    }
    if (rows->cells->len != width && !sheet->noted_width) {
        source_note(source, rows->line,
                    "this row has %u cells and the header has %u: check that they line up",
                    rows->cells->len, width);
        sheet->noted_width = true;
    }
    return true;
}

static first_row summarise(const json_t *contact, long line)
{
    first_row summary = {line};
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
    if (!first)
        g_hash_table_insert(sheet->seen, g_steal_pointer(&key), g_memdup2(row, sizeof *row));
    else if (memcmp(first->digest, row->digest, DIGEST_SIZE) != 0)
        return fail(error, GOVMARK_ERROR_INPUT,
                    "%s: line %ld and line %ld are different rows for contact %s in locale %s: "
                    "remove one, or correct its %s or locale",
                    field, first->line, row->line, value, field_text(contact, "locale"), field);
    return true;
}

static json_t *read_contact(spreadsheet *sheet, govmark_error **error)
{
    if (!check_id_is_whole(sheet, error) || !check_width(sheet, error))
        return NULL;
    g_autoptr(json_t) contact = contact_from_row(&sheet->header, &sheet->rows, error);
    if (!contact)
        return NULL;

    first_row row = summarise(contact, sheet->rows.line);
    if (!claim_key(sheet, contact, "id", &row, error) ||
        !claim_key(sheet, contact, "content_id", &row, error))
        return NULL;
    return g_steal_pointer(&contact);
}

bool spreadsheet_next(spreadsheet *sheet, json_t **contact, long *line, govmark_error **error)
{
    *contact = NULL;
    do {
        if (!csv_rows_next(&sheet->rows, error))
            return false;
    } while (repeats_header(sheet));
    if (!sheet->rows.row_ended)
        return true;

    *line = sheet->rows.line;
    *contact = read_contact(sheet, error);
    return *contact || source_blame(sheet->rows.window->source, *line, error);
}
