/* Excel's number formats, such as 00000\ 000000 and h:mm AM/PM, as they display in Britain. */
#ifndef GOVMARK_RECORDS_WORKBOOK_NUMBER_FORMAT_H
#define GOVMARK_RECORDS_WORKBOOK_NUMBER_FORMAT_H

#include <stdbool.h>

/* The code of a format that workbooks name only by its number. "General" if there is none. */
const char *number_format_built_in(unsigned number);

/* `value` is a number as a workbook stores it. A date counts days from 1900, or from 1904. */
char *number_format_number(const char *code, const char *value, bool from_1904);
char *number_format_text(const char *code, const char *text);

#endif
