/* Every name under which an entity may have links: those of the rules, and those of the store. */
#ifndef GOVMARK_LINKS_RELATIONSHIPS_H
#define GOVMARK_LINKS_RELATIONSHIPS_H

#include "links/rules.h"

/* These are bits, so that several make a set. */
typedef enum { ENTITY_EDITION = 1, ENTITY_CONTACT = 2, ENTITY_LINK = 4 } entity_kind;

typedef struct {
    char *name;           /* as it is shown, after any renaming */
    GPtrArray *originals; /* the link types and reverse names that it stands for */
    unsigned kinds;       /* the entity_kinds that its link types allow it to lead to */
    GString *description;
} link_relationship;

/* A new array of link_relationships, sorted by name. Those that the rules hide are among them. */
GPtrArray *relationships_read(govmark_store *store, const link_rules *rules, govmark_error **error);

/* What a document type makes of an end. */
entity_kind kind_of_document_type(const char *document_type);

#endif
