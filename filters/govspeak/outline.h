/* The page's headings and anchors, and the faults that show only in the page as a whole. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_OUTLINE_H
#define GOVMARK_FILTERS_GOVSPEAK_OUTLINE_H

#include "filters/core/tree.h"

void outline_build(document *doc);

#endif
