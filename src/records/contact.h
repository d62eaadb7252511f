/* The normal form of a contact, whether it was typed by hand or came from the Publishing API. */
#ifndef GOVMARK_RECORDS_CONTACT_H
#define GOVMARK_RECORDS_CONTACT_H

#include "base/json.h"
#include "govmark.h"

/* Only what says which contact it is: `id`, `content_id` and `locale`. */
bool normalise_contact_key(json_t *record, govmark_error **error);

/* The part of record_normalise() that is particular to contacts. */
bool normalise_contact(json_t *record, json_t *remarks, govmark_error **error);

/* The same with no need of a title. What was null or empty in the record as `given` is null. */
bool normalise_partial_contact(json_t *record, json_t *given, json_t *remarks,
                               govmark_error **error);

/* Writes such a part over a contact, a list at a time. The result needs normalising. */
void contact_merge(json_t *contact, json_t *part);

#endif
