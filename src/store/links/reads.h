/* Reading the links between documents, and the records that they lead to. */
#ifndef GOVMARK_STORE_LINKS_READS_H
#define GOVMARK_STORE_LINKS_READS_H

#include "base/error.h"
#include "base/json.h"

typedef enum {
    LINK_IN_SET,
    LINK_ON_DRAFT,
    LINK_ON_LIVE,      /* published, withdrawn or unpublished */
    LINK_BEHIND_DRAFT, /* the same, while the document has a draft too */
} link_origin;

typedef struct {
    const char *id;
    const char *type;
    const char *far_end;
    link_origin origin;
    int64_t edition;       /* of an edition link */
    const char *locale;    /* likewise */
    int64_t reverse_order; /* INT64_MAX when none was given */
} stored_link;

/* In the order that expansion prefers them. */
typedef enum {
    CANDIDATE_DRAFT,
    CANDIDATE_PUBLISHED,
    CANDIDATE_WITHDRAWN,
    CANDIDATE_UNPUBLISHED
} candidate_state;

/* An edition or a contact that a link to its content id might show. */
typedef struct {
    int64_t row;
    bool is_contact;
    candidate_state state;
    const char *locale;
    const char *document_type; /* may be empty */
} link_candidate;

/*
 * Each of these appends to an array, and keeps its strings in `text`. They leave out links to and
 * from other links, and whatever belongs to a superseded or deleted edition.
 */

/* A document's own stored_links, by type and then in list order. */
bool links_from(govmark_store *store, const char *content_id, GStringChunk *text, GArray *links,
                govmark_error **error);

/* The stored_links of one type, or of any if NULL, to a document: by position, newest first. */
bool links_to(govmark_store *store, const char *content_id, const char *type, GStringChunk *text,
              GArray *links, govmark_error **error);

/* A document's link_candidates, in every locale. */
bool link_candidates(govmark_store *store, const char *content_id, GStringChunk *text,
                     GArray *candidates, govmark_error **error);

/*
 * Appends to `values` the JSON text that a candidate's record has at each of `paths`, which are
 * like "$.details.logo". What it lacks is "null".
 */
bool link_candidate_fields(govmark_store *store, const link_candidate *candidate,
                           const GPtrArray *paths, GPtrArray *values, govmark_error **error);

/* Names a document for a report: {content_id, title, base_path}, English and live if it can. */
json_t *link_end_summary(govmark_store *store, const char *content_id, govmark_error **error);

#endif
