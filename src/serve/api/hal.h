/*
 * Building HAL resources. A link names a route's resource, so no address is spelt out by hand.
 * Each function takes over the links and the embedded values that it is given.
 */
#ifndef GOVMARK_SERVE_API_HAL_H
#define GOVMARK_SERVE_API_HAL_H

#include "serve/routes.h"

/* `id` may be NULL. Pairs of a parameter and its value follow; a NULL value is left out. */
json_t *hal_link(const char *resource, const char *id, ...) G_GNUC_NULL_TERMINATED;

/* The same for an operation that is not a GET. The link has its `method`. */
json_t *hal_action(const char *operation, const char *id, ...) G_GNUC_NULL_TERMINATED;

/* A link to the "contact" or "edition" that a record or a row names, with its title. */
json_t *hal_link_to(const char *resource, const json_t *row);

/* What addresses call that record: its number, or else its content id. */
char *hal_key(const json_t *row);

/* Its locale, or NULL for English, which addresses leave out. */
const char *hal_locale(const json_t *row);

void hal_set_link(json_t *resource, const char *relation, json_t *link);

/* Adds to a relation that is always an array. With a NULL `link`, only makes the array. */
void hal_append_link(json_t *resource, const char *relation, json_t *link);

void hal_embed(json_t *resource, const char *name, json_t *value);

/* An empty resource whose `self` is what was asked for. */
json_t *hal_resource(const http_request *request);

/* One page of a list, with `first` and `next`. `link_item`, if given, adds each one's links. */
json_t *hal_list(const http_request *request, const paging *page, const char *name, json_t *items,
                 void (*link_item)(json_t *item));

/* ---- Reading ---- */

json_t *hal_get_link(const json_t *resource, const char *relation);
const char *hal_href(const json_t *resource, const char *relation);
json_t *hal_embedded(const json_t *resource, const char *name);

#endif
