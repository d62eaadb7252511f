/* What may name a link's type and its ends. */
#ifndef GOVMARK_STORE_LINKS_NAMES_H
#define GOVMARK_STORE_LINKS_NAMES_H

#include "base/error.h"
#include "base/text.h"

/* The one name in an expansion that no link may have. */
#define LINK_TRANSLATIONS "available_translations"

/* Fails unless the Publishing API would accept this as a link type. */
bool link_type_check(const char *type, govmark_error **error);

/* Copies a content id to `content_id` in lower case, or fails. */
bool link_content_id(const char *text, char content_id[UUID_LENGTH + 1], govmark_error **error);

/* The stored form of a content id or a link's id. */
char *link_entity_id(const char *text);

#endif
