/*
 * Going from entity to entity wherever a client asks, rather than along the paths of an expansion.
 * A browser sees one snapshot of the store, reads nothing twice, and owns all that it gives. After
 * a failure everything is NULL or empty until browser_finish() has handed over the error.
 */
#ifndef GOVMARK_LINKS_BROWSE_H
#define GOVMARK_LINKS_BROWSE_H

#include "links/relationships.h"
#include "store/links/targets.h"

typedef struct link_browser link_browser;

/* What is asked for at the start, which holds for all that is reached from there. */
typedef struct {
    const char *locale; /* NULL for whichever is found */
    bool with_drafts;
} link_view;

/* A live edition, a draft that was asked for, a contact or a link. */
typedef struct {
    link_browser *browser;
    link_view view;
    entity_kind kind;
    int64_t row;    /* of an edition or a contact */
    json_t *fields; /* its record without the details, and what an expansion would add */
} link_entity;

link_browser *browser_new(govmark_store *store, const govmark_link_options *options);
void browser_free(link_browser *browser);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(link_browser, browser_free)

/* Whether all has gone well since the last call. If not, hands over the first error. */
bool browser_finish(link_browser *browser, govmark_error **error);

/* ---- entities.c. Each gives NULL if there is nothing to show. ---- */

const link_entity *browse_edition(link_browser *browser, const edition_search *search);
const link_entity *browse_contact(link_browser *browser, link_view view, const reference *wanted);
const link_entity *browse_link(link_browser *browser, link_view view, const char *id);

/* One end of a link. `side` is "left_id" or "right_id". */
const link_entity *browse_end(const link_entity *link, const char *side);

json_t *browse_details(const link_entity *entity);

/* ---- related.c. These give arrays of link_entities. ---- */

/* What an expansion of the entity has under a name at its first level, hidden or not. */
const GPtrArray *browse_related(const link_entity *entity, const link_relationship *relationship);

/* The contacts or the editions that an edition's text names. */
const GPtrArray *browse_named(const link_entity *entity, entity_kind kind);

/* A contact in each of its locales. */
const GPtrArray *browse_translations(const link_entity *contact);

/* ---- listings.c: lists that may be long ---- */

typedef enum {
    LIST_CONTACTS,
    LIST_EDITIONS,
    LIST_DEPENDENTS,
    LIST_HOSTS,
    LIST_VERSIONS,
    LIST_OUTGOING_LINKS,
    LIST_INCOMING_LINKS,
} listing_kind;

typedef struct {
    listing_kind kind;
    link_view view;
    const link_entity *owner; /* NULL for the first two kinds */
    const char *filter;       /* text to find in contacts, or a link type; may be NULL */
    const char *after;        /* a cursor, or NULL */
    int64_t limit;
} listing_request;

typedef struct {
    listing_request request; /* its strings are borrowed from the caller */
    GPtrArray *entities, *cursors;
    bool has_more;
} link_listing;

const link_listing *browse_list(link_browser *browser, const listing_request *request);

/* The length of the whole list. */
int64_t browse_count(link_browser *browser, const listing_request *request);

#endif
