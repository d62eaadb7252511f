/*
 * Link types: which document types a link may join, and how many there may be. A link is held to
 * the type that was recorded before it, so tightening a type refuses nothing that is stored.
 */
#ifndef GOVMARK_STORE_LINKS_TYPES_H
#define GOVMARK_STORE_LINKS_TYPES_H

#include "store/store.h"

/* The document types of ends that are not editions. */
#define END_CONTACT "contact"
#define END_LINK "link"

/* Every type that links have had or that is declared, by name: its `link_type` record, or null. */
json_t *link_types_read(govmark_store *store, govmark_error **error) MUST_CHECK;

/* A finding for each link that breaks its type, shaped as store_dangling_links() gives them. */
bool store_links_breaking_types(govmark_store *store, govmark_row_visitor visit, void *context,
                                govmark_error **error) MUST_CHECK;

#endif
