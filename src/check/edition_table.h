/* What links need to know of the editions in a file, looked up as a store would look it up. */
#ifndef GOVMARK_CHECK_EDITION_TABLE_H
#define GOVMARK_CHECK_EDITION_TABLE_H

#include "filters/resolver.h"

typedef struct edition_table edition_table;

edition_table *edition_table_new(void);
void edition_table_free(edition_table *table);

/* `record` is an edition or a document, in the reader's normal form. */
void edition_table_put(edition_table *table, const json_t *record);
target edition_table_find(const edition_table *table, const reference *wanted, const char *locale);

/* Whether there is any content block, and whether a current one has this lower-case id or alias. */
bool edition_table_has_blocks(const edition_table *table);
bool edition_table_has_block(const edition_table *table, const char *id);

#endif
