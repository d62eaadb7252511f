/* <https://example.org> and <name@example.org>. An address without brackets stays text. */
#ifndef GOVMARK_FILTERS_KRAMDOWN_AUTOLINK_H
#define GOVMARK_FILTERS_KRAMDOWN_AUTOLINK_H

#include "filters/core/spans.h"

span_construct autolink_read;

/* The end of the autolink that `text` starts with, or NULL. */
const char *autolink_end(document *doc, slice text);

#endif
