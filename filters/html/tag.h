/* Finds tags where kramdown does. What it does not take for a tag is text, and gets escaped. */
#ifndef GOVMARK_FILTERS_HTML_TAG_H
#define GOVMARK_FILTERS_HTML_TAG_H

#include "filters/core/document.h"
#include "filters/html/elements.h"

typedef struct {
    enum { START_TAG, END_TAG, COMMENT } kind;
    GumboTag tag;
    slice whole, name;
    slice attributes; /* all of them, as written */
    slice markdown;   /* the value of markdown="..." */
    bool is_empty;    /* void, or closed with a slash */
} html_tag;

/* Reads the tag or comment that `text` starts with. */
bool html_tag_read(document *doc, slice text, html_tag *found);

/* Takes text up to the end of the next tag or comment. */
bool html_tag_next(document *doc, slice *rest, html_tag *found);

/* Finds the end tag that matches `start`, before `limit`. */
bool html_tag_find_end(document *doc, const html_tag *start, const char *limit, html_tag *end);

/* HOLDS_BLOCKS, HOLDS_SPANS, or 0 if its content is not Markdown. */
unsigned html_tag_content(const html_tag *start, bool markdown_by_default);

#endif
