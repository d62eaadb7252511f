/* Dashes, ellipses, guillemets and curly quotation marks. */
#ifndef GOVMARK_FILTERS_KRAMDOWN_TYPOGRAPHY_H
#define GOVMARK_FILTERS_KRAMDOWN_TYPOGRAPHY_H

#include "filters/core/spans.h"

span_construct symbol_read, quotation_mark_read;

#endif
