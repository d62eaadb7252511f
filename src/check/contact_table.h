/* Contacts from a file, held in memory and looked up as a store would look them up. */
#ifndef GOVMARK_CHECK_CONTACT_TABLE_H
#define GOVMARK_CHECK_CONTACT_TABLE_H

#include "filters/resolver.h"

/* `table` is a JSON object that starts empty. `record` is in the reader's normal form. */
void contact_table_put(json_t *table, json_t *record);
target contact_table_find(const json_t *table, const reference *wanted, const char *locale);

#endif
