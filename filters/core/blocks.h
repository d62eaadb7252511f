/* The line pass: offers each block's first line to the constructs, in kramdown's order. */
#ifndef GOVMARK_FILTERS_BLOCKS_H
#define GOVMARK_FILTERS_BLOCKS_H

#include "filters/core/builder.h"
#include "filters/core/grammar.h"

struct block_reader {
    document *doc;
    block_builder *out;
    line *at, *end;
    bool after_boundary; /* headings and tables need a blank line, or the like, before them */
    bool legislative;    /* inside $LegislativeList */
    bool in_footnote;
    bool joined; /* the lines left are one text already */
};

/* What decides whether a list item's text is a paragraph. */
typedef struct {
    note *paragraph; /* the first block, if it is one */
    bool set_apart;  /* a blank line follows it */
} first_block;

/* Reads `lines` as blocks of the container that is open. */
first_block blocks_read(const block_reader *outer, line_range lines);

/* Opens a container, reads `lines` into it, and closes it. */
note *blocks_read_into(const block_reader *outer, GumboTag tag, slice place, line_range lines);

bool interrupting_block_starts(const block_reader *in, const line *at);

/* Whether a line is blank, or for another reason cannot run on from the text above it. */
bool ends_running_text(const block_reader *in, const line *at);

/* kramdown's end-of-block marker: ^ alone. At the margin it is an empty callout instead. */
bool is_end_marker(const line *at);

/* All that is left, as one text. */
slice blocks_rest(block_reader *in);

/* The line, from `in->at` on, that a position in the text lies on. */
line *blocks_line_at(const block_reader *in, const char *position);

/* Moves on to what follows `position` on the line `last`, or to the next line if nothing does. */
void blocks_resume(block_reader *in, line *last, const char *position, const char *line_end);

#endif
