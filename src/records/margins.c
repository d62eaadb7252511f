#include "records/margins.h"

#include <string.h>

#include "base/error.h"

enum { HEADER_SEARCH_BYTES = 64 * 1024, HEADER_SEARCH_LINES = 50, QUOTED_BYTES = 60 };

/* ---- The header ---- */

typedef enum { HEADS_TITLE = 1, HEADS_ID = 2, HEADS_BOTH = HEADS_TITLE | HEADS_ID } required_heads;

/* A row that names so many of our columns is meant as a header, whatever it lacks. */
enum { EVIDENT_COLUMNS = 3 };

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

/* A row that changes part of a contact needs no title, so then any column of ours will do. */
static required_heads heads_of_row(const csv_rows *rows, const sheet_options *options)
{
    required_heads heads = 0;
    for (size_t i = 0; i < rows->cells->len; i++) {
        column_kind kind = column_identify(csv_cell(rows, i), options->column_names).kind;
        bool is_id = kind == COLUMN_ID || kind == COLUMN_CONTENT_ID;
        if (is_id && !(heads & HEADS_ID))
            heads |= HEADS_ID;
        else if (kind == COLUMN_TITLE || (options->is_partial && kind < COLUMN_KINDS))
            heads |= HEADS_TITLE;
    }
    return heads;
}

/* A line above the header may be any text, so one that is not CSV is no match, not a fault. */
static required_heads heads_at(text_window place, char delimiter, const sheet_options *options)
{
    place.decoder = NULL;
    g_auto(csv_rows) rows;
    csv_rows_init(&rows, &place, delimiter);
    long line = place.line;
    return csv_rows_next(&rows, NULL) && rows.line == line ? heads_of_row(&rows, options) : 0;
}

static header_guess guess_header(text_window place, char declared, const sheet_options *options)
{
    char only[] = {declared, '\0'};
    const char *delimiters = options->is_workbook ? "," : declared ? only : ",;\t|";
    header_guess best = {.line = place.line};
    for (int i = 0; i < HEADER_SEARCH_LINES && best.heads != HEADS_BOTH; i++, skip_line(&place)) {
        for (const char *delimiter = delimiters; *delimiter; delimiter++) {
            required_heads heads = heads_at(place, *delimiter, options);
            if (heads > best.heads)
                best = (header_guess){*delimiter, heads, place.line};
        }
    }
    return best;
}

static bool refuse(const text_window *window, const header_guess *best,
                   const sheet_options *options, govmark_error **error)
{
    const char *text = window_text(window);
    if (best->heads == HEADS_TITLE)
        fail(error, GOVMARK_ERROR_INPUT,
             "the header has no 'id' or 'content_id' column (--column 'THEIRS=id' names one)");
    else if (best->heads && options->is_partial)
        fail(error, GOVMARK_ERROR_INPUT, "the header has no column of a contact beside its id");
    else if (best->heads)
        fail(error, GOVMARK_ERROR_INPUT,
             "the header has no 'title' column (--column 'THEIRS=title' names one, and --merge "
             "changes only the columns that are given)");
    else
        fail(error, GOVMARK_ERROR_INPUT,
             "expected %s a header that has the columns 'title' and 'id' (or 'content_id'), not "
             "'%.*s' (--column 'THEIRS=id' names a column that is called something else)",
             options->is_workbook ? "a sheet with" : "JSON records, or CSV with",
             (int)MIN(strcspn(text, "\n"), QUOTED_BYTES), text);
    return source_blame(window->source, best->line, error);
}

/* A title or a date above the header is usual. A row that starts with a number may be a contact. */
static void skip_to_header(text_window *window, const header_guess *header)
{
    for (; window->line < header->line; skip_line(window)) {
        const char *text = window_text(window);
        size_t quotes = *text == '"';
        size_t digits = strspn(text + quotes, G_CSET_DIGITS);
        const char *rest = text + quotes + digits;
        if (digits && rest[quotes && *rest == '"'] == header->delimiter)
            source_note(window->source, window->line,
                        "ignoring this row, which is above the header on line %ld", header->line);
    }
}

static bool is_evident_header(const csv_rows *rows, const sheet_options *options)
{
    unsigned known = 0;
    for (size_t i = 0; i < rows->cells->len; i++)
        known += column_identify(csv_cell(rows, i), options->column_names).kind < COLUMN_KINDS;
    return known >= EVIDENT_COLUMNS || heads_of_row(rows, options) == HEADS_BOTH;
}

bool header_is_in(text_window sheet, const sheet_options *options)
{
    g_auto(csv_rows) rows;
    csv_rows_init(&rows, &sheet, ',');
    while (csv_rows_next(&rows, NULL) && rows.row_ended && rows.line <= HEADER_SEARCH_LINES)
        if (is_evident_header(&rows, options))
            return true;
    return false;
}

bool header_find(text_window *window, const sheet_options *options, char *delimiter,
                 govmark_error **error)
{
    if (!window_fill(window, HEADER_SEARCH_BYTES, error))
        return false;

    char declared = take_declared_delimiter(window);
    header_guess best = guess_header(*window, declared, options);
    if (best.heads != HEADS_BOTH)
        return refuse(window, &best, options, error);
    skip_to_header(window, &best);
    *delimiter = best.delimiter;
    return true;
}

/* ---- Footers ---- */

/* As in "Last updated,3 May 2031,by the estates team". */
enum { MAX_FOOTER_CELLS = 3 };

/* A word that could begin a title, as in "Total Transport desk", must have no other after it. */
static const char FOOTER[] =
    "^\\W{0,3}((date )?last (updated?|reviewed|modified|revised|checked|edited)|"
    "(information |data )?(correct|accurate) (as )?(at|of|on)|as (at|of)|end of (list|report|file)|"
    "(updated|printed|exported|generated|produced|prepared|compiled) (on|by|at|from)|"
    "crown copyright|diweddarwyd)\\b|^©|"
    "^(updated|printed|exported|generated|(grand )?total|count|sources?|notes?|page|version)"
    " ?([:\\d]|$)";

static bool could_be_id(const char *cell)
{
    return *cell && cell[strspn(cell, G_CSET_DIGITS "abcdefABCDEF-.,' ")] == '\0';
}

const char *footer_text(const csv_rows *rows, const GArray *columns)
{
    const char *id = csv_cell(rows, columns_find(columns, COLUMN_ID));
    const char *content_id = csv_cell(rows, columns_find(columns, COLUMN_CONTENT_ID));
    const char *first = NULL;
    unsigned filled = 0;
    for (unsigned i = 0; i < rows->cells->len; i++)
        if (*csv_cell(rows, i) && !filled++)
            first = csv_cell(rows, i);
    if (!first || filled > MAX_FOOTER_CELLS || could_be_id(id) || could_be_id(content_id))
        return NULL;

    /* Words alone where the id should be cannot be a contact, whatever they say. */
    bool is_lone_prose = filled == 1 && (first == id || first == content_id) &&
                         g_unichar_isalpha(g_utf8_get_char(first)) && !strpbrk(first, ";\t|");
    if (is_lone_prose || g_regex_match_simple(FOOTER, first, G_REGEX_CASELESS, 0))
        return first;
    return NULL;
}
