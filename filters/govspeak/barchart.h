/* {barchart stacked compact negative} under a table gives it the classes of a chart. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_BARCHART_H
#define GOVMARK_FILTERS_GOVSPEAK_BARCHART_H

#include "filters/core/tree.h"

bool barchart_starts(slice text);
void barchart_apply(document *doc, slice text, note *table);

#endif
