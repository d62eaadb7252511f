/* A link to an edition's admin page becomes a link to its live page, or else plain text. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_EDITION_LINK_H
#define GOVMARK_FILTERS_GOVSPEAK_EDITION_LINK_H

#include "filters/core/tree.h"

void edition_link_resolve(document *doc, cmark_node *link);

#endif
