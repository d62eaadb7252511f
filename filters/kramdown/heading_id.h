/* A heading's id comes from its source, markup and all, so that old links to it still work. */
#ifndef GOVMARK_FILTERS_KRAMDOWN_HEADING_ID_H
#define GOVMARK_FILTERS_KRAMDOWN_HEADING_ID_H

#include "filters/core/tree.h"

/* Gives a heading its entry in the outline, and the id and level that the settings call for. */
void heading_identify(document *doc, cmark_node *heading);

#endif
