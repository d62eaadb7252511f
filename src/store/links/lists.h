/* Writing links a list at a time, within the caller's transaction. */
#ifndef GOVMARK_STORE_LINKS_LISTS_H
#define GOVMARK_STORE_LINKS_LISTS_H

#include "store/change/change.h"

/*
 * Replaces the types of a link set that `lists` names; NULL deletes them all. Links that stay keep
 * their ids, their properties and their right-to-left orders. `change` is NULL outside one.
 */
bool link_set_save(govmark_store *store, const govmark_change *change, const char *content_id,
                   json_t *lists, effect *what, govmark_error **error) MUST_CHECK;

/* Makes a stored edition's links those of its record, in the same way. */
bool edition_links_save(govmark_change *change, const prepared_edition *edition,
                        govmark_error **error) MUST_CHECK;

/* The id that a list gives a new link: the same in every store. `edition` is 0 in a link set. */
char *link_derived_id(const char *left, const char *type, const char *right, int64_t edition,
                      const char *locale);

#endif
