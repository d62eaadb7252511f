/* The page's headings and anchors, and the faults that show only in the page as a whole. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_OUTLINE_H
#define GOVMARK_FILTERS_GOVSPEAK_OUTLINE_H

#include "filters/core/tree.h"

typedef struct {
    document *doc;
    const cmark_node *last_heading;
    GSList *fragment_links; /* the last comes first */
} outline;

/* Call for each node that has a note, in order. */
void outline_add(outline *found, cmark_node *node);

/* Gives the headings their ids, checks the links to them, and frees what `found` holds. */
void outline_finish(outline *found);

#endif
