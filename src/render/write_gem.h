/* A document as the govspeak gem describes it to an app, where that differs from our JSON. */
#ifndef GOVMARK_RENDER_WRITE_GEM_H
#define GOVMARK_RENDER_WRITE_GEM_H

#include "render/render.h"

/* document_to_json with the gem's "headers" and "links", and "structured_headers", "text", "valid"
 */
json_t *gem_description(const govmark_document *doc);

/* What sanitising keeps: {"elements": [names], "attributes": {an element or "all": [names]}} */
json_t *gem_allow_list(void);

#endif
