/* What each kind of token becomes. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_EMBEDS_H
#define GOVMARK_FILTERS_GOVSPEAK_EMBEDS_H

#include "filters/core/tree.h"

typedef struct {
    document *doc;
    cmark_node *node; /* gets the markup, or nothing if the target is missing */
    const char *place;
    slice id;
    bool by_position; /* the id counts from 1, as in !!2 */
} token;

typedef void token_expander(const token *written);

token_expander contact_expand, embedded_link_expand;
token_expander image_expand, attached_image_expand;
token_expander attachment_expand, attachment_link_expand, inline_attachment_expand;

/* ---- embed_options.c ---- */

/* The item of an option's array that has this id in one of the `keys`, which end with NULL. */
const json_t *token_find(const token *written, const json_t *items, const char *const *keys);

/* The attachment or image that a token names. Reports it if there is none. */
const json_t *token_find_file(const token *written, const json_t *files, const char *noun);

/* A field that may be a string or a number, as text. NULL if it is neither. */
const char *field_as_text(document *doc, const json_t *item, const char *key);

/* ---- postal_address.c ---- */

bool postal_address_is_blank(const json_t *address);

/* Adds the lines in their country's order. With `hcard`, each field is in a span of its own. */
void postal_address_add(document *doc, cmark_node *paragraph, const json_t *address, bool hcard);

/* ---- plain_text.c ---- */

/* Adds text with a break for each line end. */
void plain_text_add(document *doc, cmark_node *parent, slice text);

/* The same, with web and email addresses made links. `link_class` may be NULL. */
void plain_text_add_linked(document *doc, cmark_node *parent, slice text, const char *link_class);

/* Adds a link around `words`, or just the words if the address is not safe. */
void plain_text_add_link(document *doc, cmark_node *parent, const char *address, const char *class,
                         const char *words);

#endif
