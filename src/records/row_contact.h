/* A row's cells as a contact in the Publishing API's shape, or as a change to one. */
#ifndef GOVMARK_RECORDS_ROW_CONTACT_H
#define GOVMARK_RECORDS_ROW_CONTACT_H

#include "base/json.h"

/*
 * Writes the cells (see row_cells.h), other than the ids and the locale, into a contact. An empty
 * cell removes its value, and whatever has no column stays. The result needs normalising.
 */
void contact_apply_cells(json_t *contact, const json_t *cells);

/*
 * Finds what pages show of `stored` that a row would erase only because it has no column for it.
 * Each thing's name becomes a key of the object `losses`.
 */
void contact_find_losses(const json_t *stored, const json_t *cells, json_t *losses);

#endif
