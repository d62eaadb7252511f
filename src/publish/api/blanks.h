/*
 * What a token rendered when a page went out cannot be known, only where. So a field is rendered
 * again with a blank for each contact and linked page, and the API's copy must fit around those.
 * Images and attachments get no blank: they belong to the edition, and change only with it.
 */
#ifndef GOVMARK_PUBLISH_API_BLANKS_H
#define GOVMARK_PUBLISH_API_BLANKS_H

#include "publish/api/wording.h"
#include "publish/page/local_page.h"

/* `*difference` is the first that no blank accounts for, or NULL. */
bool blanks_compare(govmark_store *store, const local_edition *edition, const rendered_field *field,
                    const wording *theirs, char **difference, govmark_error **error) MUST_CHECK;

#endif
