/* Boxes: whatever lies between two markers, such as $CTA, :wales: or {stat-headline}. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_BOX_H
#define GOVMARK_FILTERS_GOVSPEAK_BOX_H

#include "filters/core/blocks.h"

block_test box_starts;
block_construct box_read;

#endif
