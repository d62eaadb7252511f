/* Changes to link sets on their way to the Publishing API. */
#ifndef GOVMARK_STORE_LINKS_CHANGES_H
#define GOVMARK_STORE_LINKS_CHANGES_H

#include "store/store.h"

/*
 * Replaces the types that `lists` names and queues them to be sent, in one transaction. The API
 * knows only documents, so links to or from links are stored and not queued.
 */
bool link_changes_make(govmark_store *store, const char *id, json_t *lists, const char *cause,
                       const char *actor, govmark_error **error) MUST_CHECK;

/* Notes the API's `lists`, which may be NULL, for each queued type that has not been seen yet. */
bool link_changes_note_found(govmark_store *store, const char *content_id, const json_t *lists,
                             govmark_error **error) MUST_CHECK;

/*
 * What is queued for a link set: type to {wanted, replaces, seen}. `replaces` has the lists that
 * `wanted` was set over, and `seen` is the list that govmark last left or first found in the API.
 */
json_t *link_changes_pending(govmark_store *store, const char *content_id,
                             govmark_error **error) MUST_CHECK;

/* Notes that the API holds `lists`, type to list, and takes those that were wanted off the job. */
bool link_changes_confirm(govmark_store *store, const char *content_id, const json_t *lists,
                          govmark_error **error) MUST_CHECK;

#endif
