/* Terms, one a line, and then their definitions, each after ": ". */
#ifndef GOVMARK_FILTERS_KRAMDOWN_DEFINITION_LIST_H
#define GOVMARK_FILTERS_KRAMDOWN_DEFINITION_LIST_H

#include "filters/core/blocks.h"

bool definition_starts(const line *at);
bool definitions_follow(const block_reader *in, const line *terms_end);
note *definition_list_read(block_reader *in, line *terms_end);
void definition_list_finish(cmark_node *list);

#endif
