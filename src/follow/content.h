/* From the Publishing API's content, in a message or a listing, to records. */
#ifndef GOVMARK_FOLLOW_CONTENT_H
#define GOVMARK_FOLLOW_CONTENT_H

#include "store/store.h"

/* A new object of those keys that are not null. `keys` ends with NULL. */
json_t *content_pick(const json_t *content, const char *const *keys);

/* A contact's record. It has no number, so the stored contact keeps its own. */
json_t *content_as_contact(const json_t *content, govmark_error **error);

/* Checks and adds one edition, which need have no number, and leaves its document's others be. */
bool content_put_edition(govmark_change *change, json_t *edition, govmark_error **error) MUST_CHECK;

#endif
