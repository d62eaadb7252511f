/*
 * The fields that an expansion shows for each item. They go from the record to the output as text:
 * parsing whole records would cost more than all the rest of an expansion.
 */
#ifndef GOVMARK_LINKS_FIELDS_H
#define GOVMARK_LINKS_FIELDS_H

#include "links/tree.h"

typedef struct field_cache field_cache;

field_cache *field_cache_new(link_network *network);
void field_cache_free(field_cache *cache);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(field_cache, field_cache_free)

/* The members of a shown item's JSON object, without its braces or its `links`. */
const char *item_fields(field_cache *cache, const link_item *item);

#endif
