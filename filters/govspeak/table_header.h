/* Header cells get a scope, "# " makes a row's first cell its header, and no header is blank. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_TABLE_HEADER_H
#define GOVMARK_FILTERS_GOVSPEAK_TABLE_HEADER_H

#include "filters/core/tree.h"

void table_cell_finish(document *doc, cmark_node *cell);

#endif
