/* What checking a page and checking a store share. */
#ifndef GOVMARK_CHECK_CHECKER_H
#define GOVMARK_CHECK_CHECKER_H

#include "check/edition_table.h"

struct govmark_checker {
    govmark_store *store; /* each of these three may be NULL */
    json_t *contacts;
    edition_table *editions;
    govmark_resolver resolver; /* asks the tables, or else the store */
    GHashTable *ignored;       /* the names of rules */
    size_t count;
    void (*progress)(size_t count); /* called after each edition, unless NULL */
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(govmark_checker, govmark_checker_free)

/* A page, or one field of an edition. */
typedef struct {
    const govmark_document *document;
    const char *source;
    size_t length;
    json_t *place;          /* the fields that say where it is */
    bool knows_attachments; /* a file alone does not say what is attached to it */
} checked_text;

/* Shows the text's findings. Returns whether to go on. */
bool checker_visit(const govmark_checker *checker, const checked_text *text,
                   govmark_row_visitor visit, void *context);

#endif
