/* Links that have lost an end. */
#ifndef GOVMARK_STORE_LINKS_DANGLING_H
#define GOVMARK_STORE_LINKS_DANGLING_H

#include "store/store.h"

/*
 * A finding for each end that was stored and has been deleted: {rule, severity, message, link,
 * content_id}, and for an edition link {edition, locale, field}. A store need not hold the whole
 * site, so an end that it never had is no fault.
 */
bool store_dangling_links(govmark_store *store, govmark_row_visitor visit, void *context,
                          govmark_error **error) MUST_CHECK;

#endif
