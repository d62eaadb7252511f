/*
 * Whether the API's copy of an edition reads as the store's does. A false difference costs someone
 * a look, and a false match destroys an editor's work, so any doubt is a difference.
 */
#ifndef GOVMARK_PUBLISH_API_PROOF_H
#define GOVMARK_PUBLISH_API_PROOF_H

#include "publish/page/local_page.h"

/* Which of its govspeak fields to compare. */
typedef enum { PROVE_BODY = 1, PROVE_NOTICE = 2 } proof_scope;

/* `*difference` is the first that tokens do not account for, with its field; or NULL. */
bool proof_check(govmark_store *store, const local_edition *edition, const json_t *view,
                 proof_scope scope, char **difference, govmark_error **error) MUST_CHECK;

/* The first difference in any field, whether or not a token accounts for it; or NULL. */
char *proof_find_change(const local_edition *edition, const json_t *view);

#endif
