/* Footnotes. They are numbered in order of first use, and listed at the end of the page. */
#ifndef GOVMARK_FILTERS_KRAMDOWN_FOOTNOTE_H
#define GOVMARK_FILTERS_KRAMDOWN_FOOTNOTE_H

#include "filters/core/blocks.h"
#include "filters/core/spans.h"

block_construct footnote_read;
span_construct footnote_mark_read;

/* Empties the first list that asks, with {:footnotes}, to be where they are listed. */
void footnotes_claim(document *doc, cmark_node *list);
void footnotes_gather(document *doc);

#endif
