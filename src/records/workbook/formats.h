/* The two formats of workbook. Each reads the visible sheets of a package into a grid. */
#ifndef GOVMARK_RECORDS_WORKBOOK_FORMATS_H
#define GOVMARK_RECORDS_WORKBOOK_FORMATS_H

#include "records/workbook/grid.h"
#include "records/workbook/package.h"

/* Stands for a formula that was saved without its result, which must not be read as empty. */
#define UNCALCULATED "#NOT CALCULATED!"

/* These add no sheet if the package is of another kind. */
bool xlsx_read(package *zip, grid *out, govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;
bool ods_read(package *zip, grid *out, govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
