/* {button start cross-domain-tracking:CODE}[Text](address){/button}, on lines of its own. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_BUTTON_H
#define GOVMARK_FILTERS_GOVSPEAK_BUTTON_H

#include "filters/core/blocks.h"
#include "filters/core/spans.h"

span_construct button_read;
line *button_last_line(const block_reader *in, line *first);
void button_finish(document *doc, cmark_node *mark);
void button_add_arrow(document *doc, cmark_node *button);

#endif
