/* Contacts as CSV, in the columns that the reader knows. */
#include <string.h>

#include "records/cell.h"
#include "records/columns.h"
#include "store/db.h"
#include "store/export/export.h"

/* The reader takes no higher number in a heading. */
enum { MAX_NUMBERED_COLUMNS = 99 };

/* Where a column's text is: at the top of the record, or in an entry of a list in `details`. */
typedef struct {
    column_kind kind;
    const char *key;
    const char *list;
    size_t place;
} cell_source;

static const cell_source FIXED_COLUMNS[] = {
    {COLUMN_CONTENT_ID, "content_id"},
    {COLUMN_LOCALE, "locale"},
    {COLUMN_TITLE, "title"},
    {COLUMN_COMMENTS, "description"},
    /* Empty, so that a line that is taken out of the comments is not kept for want of a column. */
    {COLUMN_OPENING_HOURS},
    {COLUMN_WEBSITE},
    {COLUMN_RECIPIENT, "title", "post_addresses"},
    {COLUMN_STREET_ADDRESS, "street_address", "post_addresses"},
    {COLUMN_LOCALITY, "locality", "post_addresses"},
    {COLUMN_REGION, "region", "post_addresses"},
    {COLUMN_POSTAL_CODE, "postal_code", "post_addresses"},
    {COLUMN_COUNTRY, "world_location", "post_addresses"},
    {COLUMN_COUNTRY_CODE, "iso2_country_code", "post_addresses"},
    {COLUMN_CONTACT_FORM_URL, "link", "contact_form_links"},
};

/* ---- The columns ---- */

typedef struct {
    int64_t emails, phones; /* the most that any contact has */
    int64_t overfull;       /* contacts with more than the columns hold */
    bool is_ascii;
} survey;

// clang-format off
#define COUNT(list) " ifnull(json_array_length(record, '$.details." list "'), 0)"

static const char SURVEY[] =
    "SELECT max(emails), max(phones), total(others > 1 OR max(emails, phones) > ?1), total(is_wide)"
    " FROM (SELECT" COUNT("email_addresses") " AS emails," COUNT("phone_numbers") " AS phones,"
    "  max(" COUNT("post_addresses") "," COUNT("contact_form_links") ") AS others,"
    "  length(record) <> length(CAST(record AS BLOB)) AS is_wide FROM contacts)";
// clang-format on

static bool take_survey(govmark_store *store, survey *found, govmark_error **error)
{
    db_query row = db_start(store, SURVEY, DB_VALUES(DB_INT(MAX_NUMBERED_COLUMNS)));
    if (db_next(&row))
        *found = (survey){db_int(&row, 0), db_int(&row, 1), db_int(&row, 2), !db_int(&row, 3)};
    return db_finish(&row, error);
}

static GArray *choose_columns(const survey *found)
{
    GArray *columns = g_array_new(FALSE, FALSE, sizeof(cell_source));
    g_array_append_vals(columns, FIXED_COLUMNS, G_N_ELEMENTS(FIXED_COLUMNS));
    for (size_t i = 0; i < (size_t)CLAMP(found->emails, 1, MAX_NUMBERED_COLUMNS); i++)
        g_array_append_vals(columns, &(cell_source){COLUMN_EMAIL, "email", "email_addresses", i},
                            1);
    for (size_t i = 0; i < (size_t)CLAMP(found->phones, 1, MAX_NUMBERED_COLUMNS); i++) {
        const cell_source phone[] = {{COLUMN_PHONE_LABEL, "title", "phone_numbers", i},
                                     {COLUMN_PHONE, "number", "phone_numbers", i}};
        g_array_append_vals(columns, phone, G_N_ELEMENTS(phone));
    }
    return columns;
}

/* ---- Writing ---- */

static void write_header(FILE *stream, const GArray *columns)
{
    fputs(column_name(COLUMN_ID), stream);
    for (guint i = 0; i < columns->len; i++) {
        const cell_source *column = &g_array_index(columns, cell_source, i);
        fprintf(stream, ",%s", column_name(column->kind));
        if (column->place)
            fprintf(stream, "_%zu", column->place + 1);
    }
    fputs("\r\n", stream);
}

/* Always quoted, since a spreadsheet may take a semicolon or a tab to begin another cell. */
static void write_cell(FILE *stream, const char *text)
{
    g_autofree char *clean = cell_clean(text, strlen(text));
    g_autofree char *safe = cell_protect(clean);
    g_autoptr(GString) cell = g_string_new(safe);
    g_string_replace(cell, "\"", "\"\"", 0);
    fprintf(stream, "\"%s\"", cell->str);
}

static void write_contact(FILE *stream, const GArray *columns, const json_t *contact)
{
    if (field_number(contact, "id"))
        fprintf(stream, "%jd", (intmax_t)field_number(contact, "id"));
    for (guint i = 0; i < columns->len; i++) {
        const cell_source *column = &g_array_index(columns, cell_source, i);
        const json_t *holder = contact;
        if (column->list)
            holder = json_array_get(
                json_object_get(json_object_get(contact, "details"), column->list), column->place);
        fputc(',', stream);
        if (column->key && field_text(holder, column->key))
            write_cell(stream, field_text(holder, column->key));
    }
    fputs("\r\n", stream);
}

static void write_sheet(FILE *stream, const survey *found, row_spool *contacts)
{
    /* Without a byte-order mark, Excel reads UTF-8 as its own code page. */
    if (!found->is_ascii)
        fputs("\uFEFF", stream);

    g_autoptr(GArray) columns = choose_columns(found);
    write_header(stream, columns);
    while (!ferror(stream)) {
        g_autoptr(json_t) contact = spool_take(contacts);
        if (!contact)
            break;
        write_contact(stream, columns, contact);
    }
}

bool govmark_export_contacts_csv(govmark_store *store, FILE *stream, govmark_note_handler note,
                                 void *context, govmark_error **error)
{
    survey found = {0};
    g_auto(row_spool) contacts = {store};
    if (!store_begin_reading(store, error))
        return false;
    bool read = take_survey(store, &found, error) && export_contacts(store, &contacts, error);
    if (!store_end(store, read, error))
        return false;

    if (note && found.overfull) {
        g_autofree char *message = g_strdup_printf(
            "%jd of these contacts %s more than the columns hold, such as a second address: put "
            "the file back with --merge, which keeps the rest",
            (intmax_t)found.overfull, found.overfull == 1 ? "has" : "have");
        note(message, context);
    }
    write_sheet(stream, &found, &contacts);
    return spool_check(&contacts, error);
}
