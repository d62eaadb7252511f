/* {{embed:...}} is for the Publishing API to expand, so nothing in it may change. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_CONTENT_BLOCK_H
#define GOVMARK_FILTERS_GOVSPEAK_CONTENT_BLOCK_H

#include "filters/core/spans.h"

span_construct content_block_read;

/* The end of the code that `text` starts with, or NULL. */
const char *content_block_end(slice text);

#endif
