/* With auto_numbered_headers, headings count 1., 1.1, 1.1.1 from level 2 down. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_HEADING_NUMBER_H
#define GOVMARK_FILTERS_GOVSPEAK_HEADING_NUMBER_H

#include "filters/core/tree.h"

void headings_number(document *doc);

#endif
