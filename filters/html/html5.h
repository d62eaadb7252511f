/*
 * Authors' elements go through an HTML5 parser, so that their attributes are read, and their
 * nesting is mended, as a browser would. It sees a skeleton: the tags that are allowed, with a
 * number in place of each text or piece of Markdown. What it builds is turned back into nodes.
 */
#ifndef GOVMARK_FILTERS_HTML_HTML5_H
#define GOVMARK_FILTERS_HTML_HTML5_H

#include "filters/core/tree.h"

void html_sanitize(document *doc);

/* A fragment of HTML, parsed into `memory`. NULL if that would take too much. */
const GumboOutput *html5_parse(const char *html, size_t length, arena *memory);

#endif
