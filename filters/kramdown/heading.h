/* ##Heading, with or without a space, and underlined headings. Either may end with {#id}. */
#ifndef GOVMARK_FILTERS_KRAMDOWN_HEADING_H
#define GOVMARK_FILTERS_KRAMDOWN_HEADING_H

#include "filters/core/blocks.h"

block_construct hashed_heading_read, underlined_heading_read;

#endif
