/* A count of days as the date, the time or the length of time that a format shows. */
#ifndef GOVMARK_RECORDS_WORKBOOK_DATE_FORMAT_H
#define GOVMARK_RECORDS_WORKBOOK_DATE_FORMAT_H

#include "records/workbook/format_code.h"

void date_format_append(GString *out, const format_section *section, double days, bool from_1904);

#endif
