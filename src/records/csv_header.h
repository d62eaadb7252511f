/* What each column of a contacts spreadsheet means. */
#ifndef GOVMARK_RECORDS_CSV_HEADER_H
#define GOVMARK_RECORDS_CSV_HEADER_H

#include "records/csv_rows.h"

typedef enum {
    COLUMN_ID,
    COLUMN_CONTENT_ID,
    COLUMN_LOCALE,
    COLUMN_TITLE,
    COLUMN_COMMENTS,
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
    COLUMN_PHONE,
    COLUMN_PHONE_LABEL,
    COLUMN_KINDS,
} column_kind;

enum { MAX_COLUMN_NUMBER = 99 };

typedef struct {
    /* By kind and number, the column's place from 1; 0 if the file lacks it. */
    unsigned place[COLUMN_KINDS][MAX_COLUMN_NUMBER + 1];
    unsigned highest_number;
} csv_header;

typedef enum { HEADS_TITLE = 1, HEADS_ID = 2, HEADS_BOTH = HEADS_TITLE | HEADS_ID } required_heads;

/* Which of the required columns the last row names. The header is the first to name both. */
required_heads csv_required_heads(const csv_rows *rows);

/* Reads the last row as the header. Notes unknown columns; fails on two that mean the same. */
bool csv_header_read(csv_header *header, const csv_rows *rows, govmark_error **error);

#endif
