/* `code`. It ends at the first backticks that match, even if more follow them. */
#ifndef GOVMARK_FILTERS_KRAMDOWN_CODE_SPAN_H
#define GOVMARK_FILTERS_KRAMDOWN_CODE_SPAN_H

#include "filters/core/spans.h"

span_shield code_span_mask;
void code_span_adopt(document *doc, cmark_node *span);

/* The end of the code span that opens at `backtick`, or NULL. */
const char *code_span_end(document *doc, slice text, const char *backtick);

#endif
