/* kramdown's {::comment}, {::nomarkdown} and {::options /}, as blocks and within text. */
#ifndef GOVMARK_FILTERS_KRAMDOWN_EXTENSION_H
#define GOVMARK_FILTERS_KRAMDOWN_EXTENSION_H

#include "filters/core/blocks.h"
#include "filters/core/spans.h"

block_construct block_extension_read;
span_shield span_extension_mask;

#endif
