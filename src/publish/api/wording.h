/* What a reader gets from some HTML: its words, links and images, without markup or labels. */
#ifndef GOVMARK_PUBLISH_API_WORDING_H
#define GOVMARK_PUBLISH_API_WORDING_H

#include <glib.h>
#include <stdbool.h>

typedef enum {
    PIECE_WORD,       /* a run of letters and digits, or any one other character */
    PIECE_IMAGE,      /* or anything else with a source. Its text is the address. */
    PIECE_EMPTY_CELL, /* so that a value cannot change columns unnoticed */
    PIECE_CONTACT,    /* the start of an embedded contact. Its text is the contact's id. */
} piece_kind;

typedef struct {
    piece_kind kind;
    const char *text;
    const char *link; /* the address that it leads to, or NULL */
    guint inside;     /* how many of the pieces that follow belong to it */
    bool follows_space;
    bool may_join; /* a tag parts it from the word before, so any space there may be layout */
} piece;

typedef struct {
    GArray *pieces;
    GPtrArray *tooltips; /* titles of abbreviations and links, and images' alternative text */
    GStringChunk *texts;
} wording;

/* NULL if the HTML is too deeply nested or too tangled to read. */
wording *wording_of_html(const char *html);
wording *wording_of_text(const char *text);
void wording_free(wording *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(wording, wording_free)

/* NULL past the last. */
const piece *wording_piece(const wording *self, guint index);

#endif
