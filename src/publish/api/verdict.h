/* Whether a page may be written over what the API has, and how much of it is govmark's to write. */
#ifndef GOVMARK_PUBLISH_API_VERDICT_H
#define GOVMARK_PUBLISH_API_VERDICT_H

#include "publish/api/holds.h"
#include "publish/api/remote_page.h"
#include "publish/page/local_page.h"

typedef struct {
    hold_kind hold;
    char *difference; /* the first, if that is why it is held */
    bool is_in_api;
    bool is_as_left; /* by govmark */
    bool is_proven;  /* its govspeak fields read as the store's do */

    /* The API's edition, to be sent with only its govspeak replaced. NULL sends the record. */
    const json_t *base;
} edition_verdict;

/* It borrows from the remote page. */
typedef struct {
    edition_verdict live, draft;
    bool has_stray; /* the API's draft is only a live body of govmark's, which arrived late */
    bool is_repair; /* the store's live edition is one whose publish govmark got in the way of */
} page_verdict;

bool verdict_reach(page_verdict *self, govmark_store *store, const local_page *local,
                   const remote_page *remote, govmark_error **error) MUST_CHECK;
void verdict_clear(page_verdict *self);

/* Whether govmark last sent the whole record, as a page's publisher does. */
bool was_sent_whole(const local_edition *edition);

/* How the API's live edition disagrees with the store's about being on the site, or withdrawn. */
hold_kind state_disagreement(const local_edition *live, const remote_page *remote);

#endif
