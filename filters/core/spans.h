/* The inline extension: offers each masked character to the constructs that it can begin. */
#ifndef GOVMARK_FILTERS_SPANS_H
#define GOVMARK_FILTERS_SPANS_H

#include "filters/core/masks.h"

struct span_reader {
    document *doc;
    const note *leaf;
    slice rest;           /* the source, from the masked character to the end of the leaf */
    cmark_node *previous; /* the node before, if any */
};

/* These take the source up to `end`. The first keeps it as a mark; the second shows `text`. */
cmark_node *span_take_mark(span_reader *in, node_role role, const char *end);
cmark_node *span_take_as(span_reader *in, const char *end, const char *text);

/* The source of the leaf before the masked character. */
static inline slice span_before(const span_reader *in)
{
    return (slice){in->leaf->source.start, in->rest.start};
}

/* Takes back up to `count` spaces that cmark has just read as text. */
void span_drop_spaces(span_reader *in, int count);

/* Runs the constructs at each mask, in a paragraph whose data is its leaf. */
cmark_syntax_extension *span_extension_new(void);

/* Gives cmark's own spans in a leaf their notes. Returns whether it has marks to finish. */
bool spans_adopt(document *doc, cmark_node *leaf);

#endif
