/* Reading out of the Publishing API what a store can use. */
#ifndef GOVMARK_FOLLOW_LISTING_H
#define GOVMARK_FOLLOW_LISTING_H

#include "store/store.h"

/*
 * Writes to `spool`, as JSON, each live contact and content block, and each live page that has
 * govspeak. A withdrawn one has its `unpublishing`. Returns the blocks' aliases by content id.
 */
json_t *listing_read(const govmark_change *change, govmark_publisher *publisher, FILE *spool,
                     govmark_error **error);

/* The fields of a listed edition that its record keeps. Ends with NULL. */
extern const char *const EDITION_FIELDS[];

#endif
