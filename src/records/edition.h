/* The normal form of an edition, and of a document: all the editions of one content id. */
#ifndef GOVMARK_RECORDS_EDITION_H
#define GOVMARK_RECORDS_EDITION_H

#include "base/json.h"
#include "govmark.h"

/* The parts of record_normalise() that are particular to each. */
bool normalise_edition(json_t *record, json_t *remarks, govmark_error **error);

/* Each of `editions` becomes a whole edition record, though it may have no `id`. */
bool normalise_document(json_t *record, json_t *remarks, govmark_error **error);

#endif
