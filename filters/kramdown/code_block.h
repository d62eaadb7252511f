/* Code that is indented, or fenced with tildes. Backticks make no fence in kramdown. */
#ifndef GOVMARK_FILTERS_KRAMDOWN_CODE_BLOCK_H
#define GOVMARK_FILTERS_KRAMDOWN_CODE_BLOCK_H

#include "filters/core/blocks.h"

block_construct indented_code_read, fenced_code_read;
void code_block_finish(document *doc, cmark_node *block);

/* The end of the indented lines from `from` on, and of the text that runs on from them. */
line *indented_run_end(const block_reader *in, line *from);

#endif
