/* *[NAME]: meaning. Names are kept in a trie, so that thousands cost no more than a few. */
#ifndef GOVMARK_FILTERS_KRAMDOWN_ABBREVIATION_H
#define GOVMARK_FILTERS_KRAMDOWN_ABBREVIATION_H

#include "filters/core/blocks.h"

block_construct abbreviation_read;
void abbreviations_mark(document *doc, cmark_node *parent);

#endif
