/* Block quotes. GOV.UK draws its own quotation marks, so authors' are taken off each line. */
#ifndef GOVMARK_FILTERS_KRAMDOWN_QUOTE_H
#define GOVMARK_FILTERS_KRAMDOWN_QUOTE_H

#include "filters/core/blocks.h"

block_construct quote_read;
void quote_mark_last_child(document *doc, cmark_node *paragraph);

#endif
