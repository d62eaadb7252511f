/* Horizontal rules: three or more of *, - or _ alone on a line. */
#ifndef GOVMARK_FILTERS_KRAMDOWN_RULE_H
#define GOVMARK_FILTERS_KRAMDOWN_RULE_H

#include "filters/core/blocks.h"

block_construct rule_read;
bool is_rule(const line *at);

#endif
