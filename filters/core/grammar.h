/* What the core is told of a language. It calls constructs only through this. */
#ifndef GOVMARK_FILTERS_CORE_GRAMMAR_H
#define GOVMARK_FILTERS_CORE_GRAMMAR_H

#include "filters/core/lines.h"
#include "filters/core/tree.h"

typedef struct block_reader block_reader;
typedef struct span_reader span_reader;
typedef struct masked_text masked_text;

/*
 * If its construct starts at `in->at`, builds it, moves past it, and returns the note that an
 * attribute list beside it applies to. Otherwise returns NULL and changes nothing.
 */
typedef note *block_construct(block_reader *in);
typedef bool block_test(const block_reader *in, const line *at);

/* If its construct starts `in->rest`, takes it and returns its node. Otherwise returns NULL. */
typedef cmark_node *span_construct(span_reader *in);

/* Masks a span whose brackets are no link's, if one starts at `opener`. Says where to go on. */
typedef const char *span_shield(const masked_text *text, const char *opener);

/* A block that may cut short any text but code, wherever no quote or list item encloses it. */
typedef struct {
    const char *openers; /* the characters that it can begin with */
    block_test *starts;
    block_construct *read;
    bool may_be_indented;
} interrupting_block;

typedef struct {
    const char *opener; /* the text that it begins with */
    span_construct *read;
} span_syntax;

typedef struct {
    const char *open, *close; /* `close` is NULL if the bracket is never closed */
    int outer;
} bracket_pair;

enum { MAX_SPANS_PER_CHARACTER = 5 };

/* Each list is tried in order, and ends with an empty row. */
typedef struct grammar {
    const interrupting_block *interrupting_blocks;
    block_construct *const *blocks; /* the last takes any line */
    bool (*ends_text)(const line *at);

    /* A line that is no block, but says something of the block beside it. */
    bool (*is_annotation)(const line *at);
    void (*read_annotation)(block_reader *in, note *block);

    const span_syntax *spans;
    span_shield *shields[UCHAR_MAX + 1];
    void (*mask_raw_text)(const masked_text *text);

    /* cmark reads links and code spans itself, once it has been shown them. */
    void (*reveal_links)(const masked_text *text, const bracket_pair *pairs, size_t count);
    void (*feed_definitions)(document *doc, cmark_parser *parser);
    void (*adopt_link)(document *doc, cmark_node *link, const char *place);
    void (*adopt_code)(document *doc, cmark_node *span);

    /* The same by first character, which grammar_index() works out. */
    bool opens_interruption[UCHAR_MAX + 1];
    bool is_special[UCHAR_MAX + 1]; /* cmark or a construct may start a node at it */
    const span_syntax *spans_at[UCHAR_MAX + 1][MAX_SPANS_PER_CHARACTER + 1];
} grammar;

void grammar_index(grammar *language);

#endif
