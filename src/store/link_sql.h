/* SQL that the queries on `links AS link` share. */
#ifndef GOVMARK_STORE_LINK_SQL_H
#define GOVMARK_STORE_LINK_SQL_H

#include "store/db.h"

/*
 * A link_origin, or NULL for a link of an edition that has had its day. An unpublished edition
 * still holds the live place until another takes it.
 */
#define SQL_LINK_ORIGIN                                                                            \
    "CASE WHEN link.edition IS NULL THEN 0 ELSE"                                                   \
    " (SELECT CASE WHEN own.stage = 'draft' THEN 1"                                                \
    "   WHEN own.stage = 'live' OR own.state = 'unpublished' AND NOT EXISTS"                       \
    "    (SELECT 1 FROM editions WHERE content_id = own.content_id AND locale = own.locale"        \
    "     AND (stage = 'live' OR state = 'unpublished' AND id > own.id))"                          \
    "   THEN 2 + EXISTS (SELECT 1 FROM editions WHERE content_id = own.content_id"                 \
    "    AND locale = own.locale AND stage = 'draft') END"                                         \
    "  FROM editions AS own WHERE own.id = link.edition AND own.locale = link.locale) END"

/* Whether an id is, or was, that of a link. */
#define SQL_NAMES_LINK(end)                                                                        \
    "(EXISTS (SELECT 1 FROM links WHERE id = " end ")"                                             \
    " OR EXISTS (SELECT 1 FROM deleted_ends WHERE id = " end " AND was_link))"

#endif
