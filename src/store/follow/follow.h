/* What following the Publishing API needs from a store. */
#ifndef GOVMARK_STORE_FOLLOW_FOLLOW_H
#define GOVMARK_STORE_FOLLOW_FOLLOW_H

#include "store/store.h"

/* How a message stands beside the newest that have been heard of its document. */
typedef enum {
    HEARD_STALE,    /* it is older than they are, or one of them again */
    HEARD_RESTATED, /* it is newer, but says the same */
    HEARD_NEWS,
} hearing;

/* Judges a message and, unless it is stale, remembers it within the caller's transaction. */
bool store_hear(govmark_store *store, const char *content_id, const char *locale, int64_t version,
                const char *digest, hearing *result, govmark_error **error) MUST_CHECK;

/* The highest version heard of a document or, if `content_id` is NULL, of any. 0 if none. */
bool store_get_version_heard(govmark_store *store, const char *content_id, const char *locale,
                             int64_t *version, govmark_error **error) MUST_CHECK;

/* Whether any edition has this content id and locale, in whatever state. */
bool store_has_edition_of(govmark_store *store, const char *content_id, const char *locale,
                          bool *has, govmark_error **error) MUST_CHECK;

/* The record of the live edition, or else of the one that was last taken down, or NULL. */
bool store_get_last_live(govmark_store *store, const char *content_id, const char *locale,
                         json_t **record, govmark_error **error) MUST_CHECK;

/* The keys, {type, id or content_id, locale}, of every contact that has this content id. */
json_t *store_get_contact_keys(govmark_store *store, const char *content_id, const char *locale,
                               govmark_error **error) MUST_CHECK;

/* How many contacts [Contact:N] cannot name. */
bool store_count_unnumbered_contacts(govmark_store *store, int64_t *count,
                                     govmark_error **error) MUST_CHECK;

#endif
