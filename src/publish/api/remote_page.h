/* A page as the Publishing API has it. */
#ifndef GOVMARK_PUBLISH_API_REMOTE_PAGE_H
#define GOVMARK_PUBLISH_API_REMOTE_PAGE_H

#include "publish/page/body.h"

/* Where a document stands. Any write moves it, whether govmark's or anyone else's. */
typedef struct {
    json_int_t lock;    /* 0 while the API shows nothing at all */
    json_int_t version; /* of the live edition, or 0 */
    bool is_unpublished;
    digest live, draft; /* body_content() of each */
    digest notice;      /* of how it was unpublished */
} position;

/* The numbers and state alone, which any view of an edition gives, a PUT's reply among them. */
position position_in(const json_t *view);
bool position_same_numbers(const position *one, const position *other);

json_t *position_to_json(const position *at);
position position_from_json(const json_t *json);

#define NOT_AN_EDITION "the Publishing API answered with something other than an edition"
bool view_is_edition(const json_t *view);

/* Whether a view says that the document has a draft. */
bool view_shows_draft(const json_t *view);

typedef struct {
    json_t *live, *draft; /* the API's views, or NULL */
    position at;
} remote_page;

/*
 * From the replies to a GET of the live edition and a GET of the latest, either NULL if it was a
 * 404 or was not needed. False if they disagree, because someone wrote between the two.
 */
bool remote_page_set(remote_page *page, json_t *live, json_t *latest);
void remote_page_clear(remote_page *page);

/* The live edition's `unpublishing` if that is a withdrawal, and otherwise NULL. */
const json_t *remote_page_withdrawal(const remote_page *page);

/* Whether the draft is a live body with this content, on its way to being republished. */
bool remote_page_is_republishing(const remote_page *page, digest content);

#endif
