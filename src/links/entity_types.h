/* The names that the Block Protocol knows types by. */
#ifndef GOVMARK_LINKS_ENTITY_TYPES_H
#define GOVMARK_LINKS_ENTITY_TYPES_H

#include "base/json.h"

/* Each gives a new JSON string. A NULL `document_type` is that of a document that is not stored. */
json_t *document_type_id(const char *document_type);
json_t *link_type_id(const char *link_type);

#endif
