/* One row of a spreadsheet as a contact in the Publishing API's shape. */
#ifndef GOVMARK_RECORDS_CSV_CONTACT_H
#define GOVMARK_RECORDS_CSV_CONTACT_H

#include "base/json.h"
#include "records/csv_header.h"

/* The last row as a normalised contact. Errors read "field: cause". */
json_t *contact_from_row(const csv_header *header, const csv_rows *rows, govmark_error **error);

#endif
