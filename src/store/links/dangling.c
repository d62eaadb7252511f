#include "store/links/dangling.h"

#include "store/links/judging.h"

/* The search starts from what was deleted, which is little beside the links. */
static const char SELECT_DANGLING[] =
    "WITH deleted (id, what) AS ("
    "  SELECT id, iif(was_link, 'link', 'document') FROM deleted_ends"
    "  UNION ALL SELECT content_id, 'contact' FROM contacts"
    "   WHERE deleted_at IS NOT NULL AND content_id IS NOT NULL"
    "  UNION ALL SELECT content_id, 'document' FROM editions WHERE state = 'deleted'),"
    " gone (id, what) AS MATERIALIZED (SELECT id, min(what) FROM deleted"
    "  WHERE NOT EXISTS (SELECT 1 FROM links WHERE id = deleted.id)"
    "  AND NOT EXISTS (SELECT 1 FROM contacts WHERE content_id = deleted.id AND deleted_at IS NULL)"
    "  AND NOT EXISTS (SELECT 1 FROM editions WHERE content_id = deleted.id"
    "   AND state NOT IN ('deleted', 'superseded'))"
    "  GROUP BY id)"
    " SELECT link.id, link_type, left_id, right_id, what, gone.id, edition, locale"
    " FROM gone CROSS JOIN links_with_origin AS link ON left_id = gone.id OR right_id = gone.id"
    " WHERE origin IS NOT NULL"
    " ORDER BY left_id, link_type, left_to_right_order, link.id, gone.id";

static json_t *finding(const db_query *row)
{
    link_identity link = {db_text(row, 0), db_text(row, 2), db_text(row, 1), db_text(row, 3)};
    json_t *message =
        json_sprintf("the '%s' link from %s to %s (id %s) has lost an end: %s %s has been deleted",
                     link.type, link.left, link.right, link.id, db_text(row, 4), db_text(row, 5));
    return link_finding("dangling-link", message, &link, db_int(row, 6), db_text(row, 7));
}

bool store_dangling_links(govmark_store *store, govmark_row_visitor visit, void *context,
                          govmark_error **error)
{
    db_query rows = db_start(store, SELECT_DANGLING, NULL);
    for (bool more = true; more && db_next(&rows);)
        more = row_visit(finding(&rows), visit, context);
    return db_finish(&rows, error);
}
