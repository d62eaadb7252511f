/* Tables: any run of lines that all have a bar. Headers and footers are optional. */
#ifndef GOVMARK_FILTERS_KRAMDOWN_TABLE_H
#define GOVMARK_FILTERS_KRAMDOWN_TABLE_H

#include "filters/core/blocks.h"

block_construct table_read;

#endif
