/* What each column of a contacts spreadsheet means. */
#ifndef GOVMARK_RECORDS_COLUMNS_H
#define GOVMARK_RECORDS_COLUMNS_H

#include "base/json.h"
#include "records/csv_rows.h"

typedef enum {
    COLUMN_ID,
    COLUMN_CONTENT_ID,
    COLUMN_LOCALE,
    COLUMN_TITLE,
    COLUMN_COMMENTS,
    COLUMN_OPENING_HOURS,
    COLUMN_WEBSITE,
    COLUMN_RECIPIENT,
    COLUMN_LOCALITY,
    COLUMN_REGION,
    COLUMN_POSTAL_CODE,
    COLUMN_COUNTRY,
    COLUMN_COUNTRY_CODE,
    COLUMN_CONTACT_FORM_URL,
    /* These may be numbered. */
    COLUMN_STREET_ADDRESS,
    COLUMN_EMAIL,
    COLUMN_PHONE_LABEL,
    /* And these hold phone numbers. */
    COLUMN_PHONE,
    COLUMN_MOBILE,
    COLUMN_TEXTPHONE,
    COLUMN_FAX,
    COLUMN_KINDS,
    COLUMN_UNKNOWN = COLUMN_KINDS,
    COLUMN_IGNORED,
} column_kind;

typedef struct {
    column_kind kind;
    unsigned number; /* as in "Phone 2"; 0 if it has none */
    enum { NAMED_LOOSELY, NAMED_EXACTLY, NAMED_BY_USER } certainty;
} sheet_column;

/* Our own name for a kind, such as "postal_code". */
const char *column_name(column_kind kind);

/* `names` is the user's own headings, as column_names_add() keeps them. It may be NULL. */
sheet_column column_identify(const char *heading, const json_t *names);

/* Makes `heading` mean our column `meaning`, or with "" nothing. Fails if we have no such one. */
bool column_names_add(json_t *names, const char *heading, const char *meaning,
                      govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/*
 * Reads the last row as the header, and gives a sheet_column for each cell. Notes the columns that
 * are left out; fails on two that mean the same.
 */
GArray *columns_read(const csv_rows *rows, const json_t *names, govmark_error **error);

/* The index of the first column of a kind, or G_MAXUINT, at which every row is empty. */
unsigned columns_find(const GArray *columns, column_kind kind);

#endif
