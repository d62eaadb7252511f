/*
 * A page as the store would have it, and its receipt: how govmark last left it. A receipt has an
 * entry under "live" and one under "draft", each with some of these fields:
 *
 *     id              the edition's number
 *     record          a digest of the store's record at the time
 *     rendering       a digest of what that record rendered to, for finding stale pages
 *     content         body_content() of what the API then had; empty if it had nothing
 *     fields          body_optional_fields() of the record
 *     theirs          true if only the govspeak was govmark's, and the rest was the page's owner's
 *     withdrawal      if the page was left withdrawn, a digest of the record's withdrawal
 *     notice          and a digest of the explanation that went out
 *     lock            the lock version with the draft in place
 *     access_limited  the draft's access limit, which the API never shows
 *     base_path       where a folder has the page
 *
 * Beside those it may have:
 *
 *     stray           the content of a live body whose PUT was never answered, and may yet arrive
 *     gave_way        the lock of a `republish` draft that the page was held for
 *     doubted         true if someone else's publish may have taken govmark's copy live
 *     taken           true if it certainly did
 */
#ifndef GOVMARK_PUBLISH_PAGE_LOCAL_PAGE_H
#define GOVMARK_PUBLISH_PAGE_LOCAL_PAGE_H

#include "publish/page/body.h"
#include "render/edition.h"
#include "store/queue/queue.h"

/* The name under which the Publishing API's receipts are kept, whatever its address is today. */
#define API_TARGET "api"

/* The one govspeak field that is no part of a PUT's body. */
#define NOTICE_FIELD "/withdrawal/explanation"

/* All NULL where the page has no such edition. */
typedef struct {
    json_t *record;
    rendered_edition *rendered;
    json_t *body;       /* the whole record, freshly rendered */
    json_t *withdrawal; /* likewise, if it is withdrawn. It may be empty. */
    json_t *entry;      /* the start of its next receipt: {id, record, rendering, fields} */
    const json_t *last; /* its entry in the present receipt, which can outlast the edition */
} local_edition;

typedef struct {
    local_edition live, draft;
    json_t *receipt;
} local_page;

/* Fails with the store, or with an edition that cannot be rendered. */
bool local_page_load(local_page *page, govmark_store *store, const char *content_id,
                     const char *locale, const char *target_name, govmark_error **error) MUST_CHECK;

/* The same, but only the store fails it. Why the page cannot be rendered goes in `*problem`. */
bool local_page_try_load(local_page *page, govmark_store *store, const char *content_id,
                         const char *locale, const char *target_name, govmark_error **problem,
                         govmark_error **error) MUST_CHECK;
void local_page_clear(local_page *page);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(local_page, local_page_clear)

/* What these editions go out without, as a remark for the history, or NULL. Either may be NULL. */
char *local_editions_left_out(const local_edition *live, const local_edition *draft);

/* Whether the store's record is the very one that govmark last sent. */
bool local_edition_is_unchanged(const local_edition *edition);

/* Whether it renders differently from what was last sent, or has never been sent. */
bool local_edition_is_stale(const local_edition *edition);

#endif
