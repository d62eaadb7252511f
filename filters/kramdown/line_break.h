/* A line that ends with two spaces or two backslashes is broken there. */
#ifndef GOVMARK_FILTERS_KRAMDOWN_LINE_BREAK_H
#define GOVMARK_FILTERS_KRAMDOWN_LINE_BREAK_H

#include "filters/core/spans.h"

span_construct newline_read, backslash_break_read;

#endif
