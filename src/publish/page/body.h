/* The bodies of PUT /v2/content, and digests by which to know them again. */
#ifndef GOVMARK_PUBLISH_PAGE_BODY_H
#define GOVMARK_PUBLISH_PAGE_BODY_H

#include "base/json.h"

/* Half of a SHA-256, in hex. It is empty for something that does not exist. */
typedef struct {
    char text[33];
} digest;

/* The order of keys makes no difference. */
digest digest_of(const json_t *value);
digest digest_field(const json_t *object, const char *key);
void digest_set_field(json_t *object, const char *key, digest value);
bool digest_equal(digest one, digest other);

/* The API adds HTML to govspeak that came without any, and refuses to be sent it back. */
void body_remove_api_renderings(json_t *value);

/* A body from a rendered record or from the API's view of an edition: only what a PUT takes. */
json_t *body_from(const json_t *edition);

/* The same from a view alone, less the empty fields that the API adds and some schemas forbid. */
json_t *body_from_view(const json_t *view);

/* A redirect has `redirects` in place of routes, and the API refuses it with both. */
bool body_is_redirect(const json_t *body);

/* Whatever it kept from its days as a draft, a live edition is public and has no news. */
void body_make_republication(json_t *body);

/* A digest of what a reader sees, which is the same for a body and for the API's view of it. */
digest body_content(const json_t *edition);

/* Whether sending `body` in place of `other` would change nothing, dates and limits included. */
bool body_agrees(const json_t *body, const json_t *other);

/* The names of the body's fields that body_inherit() could otherwise fill. */
json_t *body_optional_fields(const json_t *body);

/*
 * A PUT merges nothing, so it would blank whatever the record is silent about. This copies those
 * fields from the API's `view`, except for the ones in `dropped`, which the record once had.
 */
void body_inherit(json_t *body, const json_t *view, const json_t *dropped);

#endif
