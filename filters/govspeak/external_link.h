/* rel="external", on Markdown links to other sites and on x[Text](address)x. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_EXTERNAL_LINK_H
#define GOVMARK_FILTERS_GOVSPEAK_EXTERNAL_LINK_H

#include "filters/core/blocks.h"

block_test external_link_starts;
block_construct external_link_read;
void external_link_finish(document *doc, cmark_node *paragraph);
void external_link_mark(document *doc, note *link);

#endif
