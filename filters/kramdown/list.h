/*
 * Lists. Any bullet continues any other, numbers count from 1 whatever was typed, and each item
 * decides for itself whether its text is a paragraph.
 */
#ifndef GOVMARK_FILTERS_KRAMDOWN_LIST_H
#define GOVMARK_FILTERS_KRAMDOWN_LIST_H

#include "filters/core/blocks.h"

block_construct list_read;

/* The width of the marker that a line starts with, or 0. */
typedef int item_marker(const block_reader *in, const line *at);

typedef struct {
    line_range lines; /* with the blank lines after it, if there is a next item */
    line *sublist;    /* where a list cuts the first paragraph short, else the end */
    bool has_next;
} list_item;

list_item list_item_take(block_reader *in, item_marker *marker_width, note *item);

#endif
