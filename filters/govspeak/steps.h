/* Steps: a run of lines that start with s1., s2. and so on. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_STEPS_H
#define GOVMARK_FILTERS_GOVSPEAK_STEPS_H

#include "filters/core/blocks.h"

block_test steps_start;
block_construct steps_read;

#endif
