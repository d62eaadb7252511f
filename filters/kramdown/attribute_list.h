/* {: #id .class name="value"} beside a block or after a span, and {:name: ...} to reuse one. */
#ifndef GOVMARK_FILTERS_KRAMDOWN_ATTRIBUTE_LIST_H
#define GOVMARK_FILTERS_KRAMDOWN_ATTRIBUTE_LIST_H

#include "filters/core/blocks.h"
#include "filters/core/spans.h"

bool attribute_line_starts(const line *at);
void attribute_line_read(block_reader *in, note *block);
span_construct attribute_span_read;
void attribute_span_finish(document *doc, cmark_node *mark);
void attribute_list_take(document *doc, line *first, note *item);

/* Whether one of the lists has this bare name, as {:toc} has. */
bool attribute_lists_name(const attribute_list *lists, const char *name);
void attribute_lists_apply(document *doc, const attribute_list *lists, note *element);

#endif
