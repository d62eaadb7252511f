/* Comparing the Publishing API's live pages with the store's. */
#ifndef GOVMARK_AUDIT_H
#define GOVMARK_AUDIT_H

#include "publish.h"

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Reads each of the store's live pages from the publisher's API, with its jobs, rate, wait and
 * progress, and changes nothing. Shows `visit` {"content_id", "locale", "base_path", "status",
 * "diff"} for each, in order of path. The status is "same", "stale" if only its tokens read
 * differently, "differs" or "absent". For the middle two, the diff is the first difference.
 */
GOVMARK_CHECKED bool govmark_audit(govmark_publisher *publisher, govmark_store *store,
                                   govmark_row_visitor visit, void *context, govmark_error **error);

#ifdef __cplusplus
}
#endif

#endif
