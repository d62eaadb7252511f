/* Excel and OpenDocument workbooks, turned into the text that their cells display. */
#ifndef GOVMARK_RECORDS_WORKBOOK_WORKBOOK_H
#define GOVMARK_RECORDS_WORKBOOK_WORKBOOK_H

#include "records/source.h"

/* A sheet as CSV. Row N is line N, because a line break in a cell is written as a vertical tab. */
typedef struct {
    char *name;
    GString *text;
} worksheet;

/* Whether a file that begins so may be a workbook. */
bool workbook_is_likely(const char *bytes, size_t length);

/*
 * Reads the rest of a source whose first bytes have been taken. `*sheets` is then its visible
 * worksheets, of which there is at least one, or NULL if the archive is no workbook.
 */
bool workbook_read(const input_source *source, const char *start, size_t length, GPtrArray **sheets,
                   govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
