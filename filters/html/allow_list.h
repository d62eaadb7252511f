/* What authors may write. All else is left out, and reported as unsafe-html. */
#ifndef GOVMARK_FILTERS_HTML_ALLOW_LIST_H
#define GOVMARK_FILTERS_HTML_ALLOW_LIST_H

#include "filters/core/tree.h"

/* Whether an author's element is allowed. */
bool element_check(document *doc, const note *element);

/* Names with spaces between them, or NULL. TAG_NONE gives those that any element may have. */
const char *allowed_attributes(GumboTag tag);

/* `value` has been decoded. `place` is where to report it. An image may lose its tag. */
void attribute_set_if_allowed(document *doc, note *element, const char *name, const char *value,
                              const char *place);

#endif
