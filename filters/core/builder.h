/*
 * kramdown and CommonMark disagree about where blocks begin and end. The line pass settles that,
 * and adds each block here to the tree. cmark's parser then reads the spans.
 */
#ifndef GOVMARK_FILTERS_CORE_BUILDER_H
#define GOVMARK_FILTERS_CORE_BUILDER_H

#include "filters/core/tree.h"

typedef struct {
    document *doc;
    cmark_node *open; /* where the next block goes */
    int depth;
} block_builder;

/* A block of spans: a paragraph, a heading, a cell or a term. `text` may hold newlines. */
note *builder_add_leaf(block_builder *out, GumboTag tag, node_role role, slice text);

/* A rule, or a block that a later pass fills in. */
note *builder_add_empty(block_builder *out, GumboTag tag, node_role role, slice source);

/* A block that holds others, until it is closed. */
note *builder_open(block_builder *out, GumboTag tag, slice place);
void builder_close(block_builder *out);

#endif
