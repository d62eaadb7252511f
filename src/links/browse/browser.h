/* The inside of a browser. */
#ifndef GOVMARK_LINKS_BROWSER_H
#define GOVMARK_LINKS_BROWSER_H

#include "links/browse/browse.h"
#include "links/tree.h"

struct link_browser {
    link_network *network;        /* its `error` is the browser's */
    govmark_link_options options; /* the network's, set to the view in hand */
    GHashTable *kept;             /* all that has been found, by a description of the question */
    GArray *owned;                /* the same, with how to free each */
    guint records, steps;
};

/* ---- browser.c ---- */

/* Whether to go on, after `steps` more links or rows have been looked at. */
bool browser_spend(link_browser *browser, guint steps);

/* The answer that was kept under `key`, or NULL. */
void *browser_recall(const link_browser *browser, const char *key);

/* Takes over an answer, and gives it back. It is found again by `key`, unless it has failed. */
void *browser_keep(link_browser *browser, const char *key, void *answer, GDestroyNotify release);

/* The network, made to judge drafts and locales by a view. */
link_network *browser_look(link_browser *browser, link_view view);

/* ---- entities.c ---- */

/* A view with no locale takes that of the record. */
const link_entity *browser_document(link_browser *browser, link_view view, bool is_contact,
                                    int64_t row);
const link_entity *browser_link(link_browser *browser, link_view view, json_t *fields);

/* The edition that a search finds, seen by a view that may be another than the search's. */
const link_entity *browser_edition(link_browser *browser, link_view view,
                                   const edition_search *search);

/* What a link under `name` shows of a document. With no name, a withdrawn edition is shown too. */
const link_entity *browser_target(link_browser *browser, link_view view, link_node *node,
                                  const char *name);

/* Whether a link counts from one of its ends. Of its own, an edition has only those it was given.
 */
bool entity_counts_link(const link_entity *entity, const stored_link *link, bool is_incoming);

/* An entity's name at the end of a link, or NULL if it can have no links. */
const char *entity_end_id(const link_entity *entity);

#endif
