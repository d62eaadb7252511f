/* Govspeak within a file that may hold more, and where its findings are in that file. */
#ifndef GOVMARK_CHECK_PAGE_TEXT_H
#define GOVMARK_CHECK_PAGE_TEXT_H

#include "check/cursor.h"
#include "govmark.h"

/* Stands in a template's govspeak for a value that only running it would give. */
#define UNKNOWN_VALUE "\uFFFC"

/* From these offsets on, the govspeak and the whole file have the same bytes. */
typedef struct {
    size_t in_govspeak, in_whole;
} text_piece;

typedef struct {
    slice whole, govspeak;
    GArray *pieces;     /* of text_piece, in order; NULL if the govspeak lies within the whole */
    bool is_incomplete; /* it is a template that takes in blocks from elsewhere */
} page_text;

page_text page_text_of(const char *govspeak, size_t length);

typedef struct {
    const page_text *text;
    const govmark_document *document;
    size_t findings_seen, pieces_seen;
    source_cursor in_govspeak, in_whole; /* at the last finding given */
} finding_walk;

finding_walk finding_walk_start(const page_text *text, const govmark_document *document);

/* Passes over findings that running a template might answer. NULL after the last. */
const govmark_finding *finding_walk_next(finding_walk *walk);

/* Moves on to a place in the govspeak where the parse has found nothing. */
void finding_walk_advance(finding_walk *walk, const char *place);

#endif
