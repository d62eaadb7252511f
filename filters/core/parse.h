/* Text to cmark's tree, by way of the line pass and the masks. */
#ifndef GOVMARK_FILTERS_CORE_PARSE_H
#define GOVMARK_FILTERS_CORE_PARSE_H

#include "filters/core/document.h"

/* Call once, before the first parse. Fails if the cmark that is loaded cannot be used. */
bool parse_prepare(govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* Sets the document's root, or its error. Its arena must have been lent to cmark. */
void parse_text(document *doc, slice text);

#endif
