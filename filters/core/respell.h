/*
 * kramdown and CommonMark disagree about where blocks begin and end. The line pass settles that,
 * and respells each block here in the one form that cmark cannot read any other way.
 */
#ifndef GOVMARK_FILTERS_RESPELL_H
#define GOVMARK_FILTERS_RESPELL_H

#include "filters/core/tree.h"

/* The most that a level adds to the start of a line. */
enum { MAX_MARKER_LENGTH = 3 };

typedef struct {
    document *doc;
    GString *commonmark;
    note *first, *last; /* in the order that cmark will open them */
    bool after_item;    /* a list item has just been closed */
    bool mid_line;      /* a container's marker is waiting for its first block */
    int depth;
    size_t prefix_length; /* of what continues the open containers on a new line */
    char prefix[MAX_NESTING * MAX_MARKER_LENGTH];
    unsigned char widths[MAX_NESTING]; /* each level's part of the prefix */
} respelling;

/* A block of spans: a paragraph, a heading, a cell or a term. `text` may hold newlines. */
note *respell_leaf(respelling *out, GumboTag tag, node_role role, slice text);
note *respell_rule(respelling *out, slice place);

/* A block that holds others, until it is closed. */
note *respell_open(respelling *out, GumboTag tag, slice place);
void respell_close(respelling *out);

/* A block that a later pass fills in. */
note *respell_empty(respelling *out, GumboTag tag, node_role role, slice source);

/* A list has no marker but those of its items, and needs no closing. */
note *respell_list(respelling *out, GumboTag tag, slice place);
note *respell_open_item(respelling *out, const note *list, slice place);
void respell_close_item(respelling *out);

/* Has cmark read the blocks, and gives each its note. */
bool respell_feed(const respelling *out, cmark_parser *parser);

/* The block extension that reads the containers which CommonMark lacks. */
cmark_syntax_extension *frame_extension_new(void);

#endif
