/* {:toc} beside a list replaces its items with links to the page's headings. */
#ifndef GOVMARK_FILTERS_KRAMDOWN_CONTENTS_H
#define GOVMARK_FILTERS_KRAMDOWN_CONTENTS_H

#include "filters/core/tree.h"

/* Empties the first list that asks to be the table of contents. */
void contents_claim(document *doc, cmark_node *list);

/* Fills it in, once the headings have their ids. */
void contents_fill(document *doc);

#endif
