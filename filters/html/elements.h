/* What kramdown, the allow-list and the writers need to know about each HTML element. */
#ifndef GOVMARK_FILTERS_HTML_ELEMENTS_H
#define GOVMARK_FILTERS_HTML_ELEMENTS_H

#include <gumbo.h>
#include <stdbool.h>

enum {
    ELEMENT_SPAN = 1 << 0,  /* at the start of a line, it begins a paragraph */
    ELEMENT_BLOCK = 1 << 1, /* within a paragraph, its tags are text */
    ELEMENT_VOID = 1 << 2,
    ELEMENT_HEADING = 1 << 3,
    ELEMENT_CODE = 1 << 4,     /* tokens and abbreviations in it are text */
    ELEMENT_RAW_TEXT = 1 << 5, /* so are tags */

    /* How Markdown inside it is read, where it is read at all. */
    HOLDS_BLOCKS = 1 << 6,
    HOLDS_SPANS = 1 << 7,
    HOLDS_MARKDOWN = HOLDS_BLOCKS | HOLDS_SPANS,

    ELEMENT_ALLOWED = 1 << 8,
    ELEMENT_FORBIDDEN = 1 << 9, /* even if the options allow it */
    ELEMENT_OPAQUE = 1 << 10,   /* its content goes when it does */
};

extern const unsigned short element_traits[GUMBO_TAG_LAST + 1];

/* Whether it has any of these traits. */
static inline bool element_is(GumboTag tag, unsigned traits)
{
    return element_traits[tag] & traits;
}

/* Whether a browser starts a new line for it. */
static inline bool element_breaks_line(GumboTag tag)
{
    return element_is(tag, ELEMENT_BLOCK | HOLDS_BLOCKS);
}

#endif
