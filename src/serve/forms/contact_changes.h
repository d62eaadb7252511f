/* Comparing versions of a contact. A version that is NULL or null is an absent contact. */
#ifndef GOVMARK_SERVE_FORMS_CONTACT_CHANGES_H
#define GOVMARK_SERVE_FORMS_CONTACT_CHANGES_H

#include "base/json.h"

/* What differs, in plain words: [{field, old, new}]. A value that is absent is null. */
json_t *contact_list_changes(const json_t *old, const json_t *new);

typedef enum { KEEP_THEIRS, KEEP_MINE } clash_rule;

/* Both people's changes to `base`. The rule settles each value or entry that both have changed. */
json_t *contact_reconcile(json_t *base, json_t *mine, json_t *theirs, clash_rule rule);

#endif
