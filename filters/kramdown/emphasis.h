/*
 * *Emphasis* and **strong**. Unlike CommonMark, kramdown looks ahead from each opener for the first
 * closer, whatever punctuation is beside them, and neither kind nests in itself.
 */
#ifndef GOVMARK_FILTERS_KRAMDOWN_EMPHASIS_H
#define GOVMARK_FILTERS_KRAMDOWN_EMPHASIS_H

#include "filters/core/spans.h"

span_construct delimiter_read;
void emphasis_pair(document *doc, cmark_node *leaf);

/* Appends text from outside the source, in which only emphasis is markup. */
void emphasis_add_text(document *doc, cmark_node *parent, const char *text);

#endif
