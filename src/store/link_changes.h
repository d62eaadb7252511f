/* Changes to link sets on their way to the Publishing API. */
#ifndef GOVMARK_STORE_LINK_CHANGES_H
#define GOVMARK_STORE_LINK_CHANGES_H

#include "store/store.h"

/* Replaces the types that `lists` names and queues them to be sent, in one transaction. */
bool link_changes_make(govmark_store *store, const char *content_id, json_t *lists,
                       const char *cause, const char *actor, govmark_error **error) MUST_CHECK;

/* What is queued for a link set: type to {wanted, replaces}, as in the link_changes table. */
json_t *link_changes_pending(govmark_store *store, const char *content_id,
                             govmark_error **error) MUST_CHECK;

/* A link set's row of link_sets_sent, or NULL if govmark has never sent it. */
bool link_changes_last_sent(govmark_store *store, const char *content_id, json_t **lists,
                            govmark_error **error) MUST_CHECK;

/* Saves that row, and forgets the queued lists that it fulfils. */
bool link_changes_confirm(govmark_store *store, const char *content_id, const json_t *lists,
                          govmark_error **error) MUST_CHECK;

#endif
