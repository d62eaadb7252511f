/* Holding new links to their types, within the caller's transaction. */
#ifndef GOVMARK_STORE_LINKS_JUDGING_H
#define GOVMARK_STORE_LINKS_JUDGING_H

#include "store/change/change.h"

typedef struct {
    const char *id, *left, *type, *right;
} link_identity;

/* Keeps a `link_type` record, or deletes one. */
bool link_type_save(govmark_store *store, const json_t *record, effect *what,
                    govmark_error **error) MUST_CHECK;

/*
 * Notes links of one list that have just been written. `added` has each one's right end by its id,
 * and `change` is NULL outside one.
 */
bool new_links_note(govmark_store *store, const govmark_change *change, const char *left,
                    const char *type, json_t *added, govmark_error **error) MUST_CHECK;

/* Fails if a noted link breaks its type. This comes last, since an end may follow its link. */
bool new_links_judge(govmark_store *store, govmark_error **error) MUST_CHECK;

/* A finding about one link. `edition` is the key of the edition that owns it, or 0. */
json_t *link_finding(const char *rule, json_t *message, const link_identity *link, int64_t edition,
                     const char *locale);

#endif
