/* What stands around a spreadsheet's contacts: titles and the header above, and footers below. */
#ifndef GOVMARK_RECORDS_MARGINS_H
#define GOVMARK_RECORDS_MARGINS_H

#include "records/columns.h"
#include "records/spreadsheet.h"

/* Moves to the header, which is the first row to name the columns that a contact needs. */
bool header_find(text_window *window, const sheet_options *options, char *delimiter,
                 govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* Whether a worksheet, all of which is in the window, has a header, if only a faulty one. */
bool header_is_in(text_window sheet, const sheet_options *options);

/* How the last row begins if it is a remark such as "Last updated 3 May", or else NULL. */
const char *footer_text(const csv_rows *rows, const GArray *columns);

#endif
