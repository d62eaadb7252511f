/* Paragraphs, which little can interrupt. */
#ifndef GOVMARK_FILTERS_KRAMDOWN_PARAGRAPH_H
#define GOVMARK_FILTERS_KRAMDOWN_PARAGRAPH_H

#include "filters/core/blocks.h"

block_construct paragraph_read;

#endif
