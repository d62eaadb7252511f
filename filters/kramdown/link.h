/*
 * Links and images. kramdown allows spaces in an address, and lets the outer of two links win.
 * Every bracket starts masked; those of what kramdown takes for a link are shown to cmark.
 */
#ifndef GOVMARK_FILTERS_KRAMDOWN_LINK_H
#define GOVMARK_FILTERS_KRAMDOWN_LINK_H

#include "filters/core/spans.h"

void links_reveal(const masked_text *text, const bracket_pair *pairs, size_t count);
void link_adopt(document *doc, cmark_node *link, const char *place);

#endif
