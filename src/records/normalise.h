/* Validating a record and putting it in the normal form that reader.h describes. */
#ifndef GOVMARK_RECORDS_NORMALISE_H
#define GOVMARK_RECORDS_NORMALISE_H

#include "base/json.h"
#include "govmark.h"

/*
 * Rewrites `record` in place. `default_type` may be NULL. Errors read "field: cause". Remarks on
 * what was left out become keys of the object `remarks`, unless it is NULL.
 */
bool record_normalise(json_t *record, const char *default_type, json_t *remarks,
                      govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* The same, but a contact may be only the part that is to change, as contact_merge() takes it. */
bool record_normalise_partial(json_t *record, const char *default_type, json_t *remarks,
                              govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
