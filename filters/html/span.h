/* Tags within text. Each is read as a mark, and then the marks are nested into elements. */
#ifndef GOVMARK_FILTERS_HTML_SPAN_H
#define GOVMARK_FILTERS_HTML_SPAN_H

#include "filters/core/spans.h"

span_construct html_span_read;
span_shield html_span_mask;

/* These mask text that is not Markdown, leaving its tags, entities and tokens to be read. */
void html_text_mask(const masked_text *text, slice part, bool blocks_allowed);
void html_leaf_mask(const masked_text *text);

/* The end of the element or tag that `text` starts with, or NULL. */
const char *html_span_end(document *doc, slice text);
void html_nest(document *doc, cmark_node *parent);

#endif
