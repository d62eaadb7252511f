/* Whether sending a page would overwrite or undo what someone else has done in the API. */
#ifndef GOVMARK_PUBLISH_API_HOLDS_H
#define GOVMARK_PUBLISH_API_HOLDS_H

#include "publish/api/remote_page.h"
#include "publish/page/local_page.h"

/* Each gives the reason for a hold and what to do about it, or NULL. */
const char *hold_on_live(const local_page *local, const remote_page *remote);
const char *hold_on_draft(const local_page *local, const remote_page *remote);

/* Whether the API's draft is the one that govmark last sent, and nobody has saved it since. */
bool draft_is_as_left(const local_page *local, const remote_page *remote);

/* Whether it is only a live body of govmark's, from a PUT that timed out and arrived late. */
bool draft_is_stray(const local_page *local, const remote_page *remote);

#endif
