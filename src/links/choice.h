/* Which of a document's editions a link shows, or why it shows none. */
#ifndef GOVMARK_LINKS_CHOICE_H
#define GOVMARK_LINKS_CHOICE_H

#include "links/network.h"

typedef enum {
    VERDICT_SHOWN,
    /* The target has no edition to show. Of several causes, the first is the nearest miss. */
    VERDICT_WITHDRAWN,
    VERDICT_DRAFT,
    VERDICT_SKIPPED_TYPE,
    VERDICT_UNPUBLISHED,
    VERDICT_OTHER_LOCALE,
    VERDICT_NOT_STORED,
    /* The link itself is left out. */
    VERDICT_DISPLACED,
    VERDICT_HIDDEN,
    VERDICT_CYCLE,
} link_verdict;

/*
 * Judges a link to `node` under `name`, and sets `*target` if it is shown. With no name, a
 * withdrawn edition is shown.
 */
link_verdict choose_target(link_network *network, link_node *node, const char *name,
                           const link_candidate **target);

/* A new array of the best link_candidate in each locale, sorted by locale. */
GPtrArray *choose_translations(link_network *network, link_node *node);

#endif
