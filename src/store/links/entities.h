/*
 * The whole graph as entities. An entity's id is a content id, a link's id, or "contact:N" or
 * "edition:N" for a number that the store cannot turn into a content id.
 *
 * A link is {id, link_type, left, right, left_to_right_order, right_to_left_order, properties,
 * origin, edition, locale, draft}. Its origin is link_set, edition or, for a token in a page, text.
 */
#ifndef GOVMARK_STORE_LINKS_ENTITIES_H
#define GOVMARK_STORE_LINKS_ENTITIES_H

#include "store/store.h"

/* The link with this id, or NULL. */
bool entity_link(govmark_store *store, const char *id, json_t **link,
                 govmark_error **error) MUST_CHECK;

/* The id that a person's text stands for: a base path gives its document's, or NOT_FOUND. */
char *entity_named(govmark_store *store, const char *text, govmark_error **error) MUST_CHECK;

/* Fails unless `id` is a UUID or the id of a stored link. */
bool entity_check_id(govmark_store *store, const char *id, govmark_error **error) MUST_CHECK;

/* Shows the links that have an entity at either end. One may come twice. */
bool entity_links(govmark_store *store, const char *id, govmark_row_visitor visit, void *context,
                  govmark_error **error) MUST_CHECK;

/* An entity that is not a link: {title, base_path, document_type, state, locale, id}, or NULL. */
bool entity_properties(govmark_store *store, const char *id, json_t **properties,
                       govmark_error **error) MUST_CHECK;

#endif
