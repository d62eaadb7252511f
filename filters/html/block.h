/*
 * HTML that starts a line runs to its end tag, and holds Markdown only where markdown="1" says so.
 * If it is never closed it ends where the HTML does, and does not swallow the page.
 */
#ifndef GOVMARK_FILTERS_HTML_BLOCK_H
#define GOVMARK_FILTERS_HTML_BLOCK_H

#include "filters/core/blocks.h"

bool html_block_may_start(const line *at);
block_test html_block_starts;
block_construct html_block_read;
void html_block_finish(document *doc, cmark_node *block);

#endif
