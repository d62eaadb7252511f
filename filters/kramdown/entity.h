/* Character references. cmark reads named ones; numbers are read here as a browser reads them. */
#ifndef GOVMARK_FILTERS_KRAMDOWN_ENTITY_H
#define GOVMARK_FILTERS_KRAMDOWN_ENTITY_H

#include "filters/core/spans.h"

span_construct numeric_entity_read;
char *entities_decode(document *doc, slice text);

#endif
