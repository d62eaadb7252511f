/* `code`. It ends at the first backticks that match, even if more follow them. */
#ifndef GOVMARK_FILTERS_KRAMDOWN_CODE_SPAN_H
#define GOVMARK_FILTERS_KRAMDOWN_CODE_SPAN_H

#include "filters/core/blocks.h"
#include "filters/core/spans.h"

span_shield code_span_mask;
void code_span_adopt(document *doc, cmark_node *span);

/* The end of the code span that opens at `backtick`, or NULL. */
const char *code_span_end(document *doc, slice text, const char *backtick);

/*
 * Authors fence code with backticks, which kramdown reads as a span. Gives the line that closes a
 * fence at `first` before any blank line or HTML block, or else `first`.
 */
line *code_span_last_line(const block_reader *in, line *first);

#endif
