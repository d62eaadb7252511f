/* ^Information^ and %warning%. A callout is one line, and its closing mark may be left out. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_CALLOUT_H
#define GOVMARK_FILTERS_GOVSPEAK_CALLOUT_H

#include "filters/core/blocks.h"

block_test callout_starts;
block_construct callout_read;

#endif
