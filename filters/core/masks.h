/*
 * cmark never offers an extension the characters that it has rules for, and kramdown's rules for
 * them differ. So before cmark reads a leaf, each is swapped for a control byte, its mask, which
 * cmark does offer. This also keeps from cmark the shapes that cost it quadratic time.
 */
#ifndef GOVMARK_FILTERS_MASKS_H
#define GOVMARK_FILTERS_MASKS_H

#include "filters/core/grammar.h"

/* Stands for any character that is to be plain text. */
#define MASK_LITERAL '\x1B'

/* Stands for any character that is not to be shown. */
#define MASK_HIDDEN '\x1A'

/* Some source, and the copy of it that cmark will read. */
struct masked_text {
    document *doc;
    slice source;
    char *copy;
};

static inline char *masked_at(const masked_text *text, const char *place)
{
    return text->copy + (place - text->source.start);
}

static inline bool is_mask(unsigned char c)
{
    return c && c <= MASK_LITERAL && (c < '\t' || c > '\r');
}

/* Whether kramdown lets a backslash escape it. */
int is_escapable(char c);

/* Makes part of the text plain, but for the characters in `except`. */
void mask_literally(const masked_text *text, slice part, const char *except);

void mask_hidden(const masked_text *text, slice part);

/* Masks all that could end a code span, an address or a title, so that unmask() gives it back. */
void mask_reversibly(const masked_text *text, slice part);

/*
 * Masks a whole leaf, leaving to cmark the brackets of what kramdown takes for links. Returns the
 * masked copy, or NULL if it is only words, with nothing for cmark to read.
 */
char *mask_leaf(document *doc, const note *leaf);

/* The text of a code span, an address or a title, as it was written. */
char *unmask(document *doc, slice masked);

/* Has cmark stop at masks, in every parse from now on. Uses up `carrier`, an inline extension. */
void masks_register(cmark_syntax_extension *carrier);

#endif
