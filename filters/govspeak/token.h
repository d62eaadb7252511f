/* Tokens, such as [Contact:1858]: how they are read, and the pass that expands them. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_TOKEN_H
#define GOVMARK_FILTERS_GOVSPEAK_TOKEN_H

#include "filters/core/blocks.h"
#include "filters/core/spans.h"

block_test block_token_starts;
block_construct block_token_read;
bool token_starts(slice text);
span_construct token_read;
void tokens_expand(document *doc);

#endif
