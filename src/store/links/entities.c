#include "store/links/entities.h"

#include <string.h>

#include "store/db.h"
#include "store/links/names.h"

#define SELECT_LINK                                                                                \
    "SELECT id, link_type, left_id AS \"left\", right_id AS \"right\", left_to_right_order,"       \
    " right_to_left_order, ifnull(properties, '{}') AS \"properties:json\","                       \
    " iif(edition IS NULL, 'link_set', 'edition') AS origin,"                                      \
    " iif(edition > 0, edition, NULL) AS edition, locale, origin = 1 AS draft"                     \
    " FROM links_with_origin AS link"

/* The N of an entity id "contact:N", or the numbers of a contact's content id. */
#define CONTACT_NUMBERS                                                                            \
    "(SELECT id FROM contacts WHERE content_id = ?1"                                               \
    " UNION SELECT CAST(substr(?1, 9) AS INTEGER) WHERE ?1 GLOB 'contact:*')"
#define EDITION_NUMBERS                                                                            \
    "(SELECT id FROM editions WHERE content_id = ?1"                                               \
    " UNION SELECT CAST(substr(?1, 9) AS INTEGER) WHERE ?1 GLOB 'edition:*')"

/* A page's editions and translations count as one here. The kinds are those of reference_kind. */
static const char SELECT_TEXT_LINKS[] =
    "WITH tokens AS ("
    "  SELECT used.* FROM editions CROSS JOIN dependencies AS used"
    "   ON used.edition = editions.id AND used.locale = editions.locale"
    "   WHERE editions.content_id = ?1"
    "  UNION ALL SELECT * FROM dependencies WHERE kind IN (2, 4) AND target = ?1"
    "  UNION ALL SELECT * FROM dependencies WHERE kind = 1 AND target IN " CONTACT_NUMBERS
    "  UNION ALL SELECT * FROM dependencies WHERE kind = 3 AND target IN " EDITION_NUMBERS "),"
    " ends AS (SELECT DISTINCT iif(kind < 3, 'embeds_contact', 'links_in_text') AS link_type,"
    "  tokens.content_id AS source,"
    "  CASE kind"
    "   WHEN 1 THEN ifnull((SELECT content_id FROM contacts WHERE id = target), 'contact:' || "
    "target)"
    "   WHEN 3 THEN ifnull((SELECT content_id FROM editions WHERE id = target), 'edition:' || "
    "target)"
    "   ELSE target END AS named FROM tokens)"
    " SELECT link_type || ':' || source || ':' || named AS id, link_type, source AS \"left\","
    "  named AS \"right\", NULL AS left_to_right_order, NULL AS right_to_left_order,"
    "  '{}' AS \"properties:json\", 'text' AS origin FROM ends ORDER BY 1";

bool entity_link(govmark_store *store, const char *id, json_t **link, govmark_error **error)
{
    return db_row(store, SELECT_LINK " WHERE id = ?1", DB_VALUES(DB_TEXT(id)), link, error);
}

char *entity_named(govmark_store *store, const char *text, govmark_error **error)
{
    g_autoptr(json_t) link = NULL;
    reference page;
    if (!text || !strchr(text, '/'))
        return link_entity_id(text ? text : "");
    if (!entity_link(store, text, &link, error))
        return NULL;
    if (link)
        return g_strdup(text);
    return store_name_edition(store, text, &page, error) ? g_strdup(page.content_id) : NULL;
}

bool entity_check_id(govmark_store *store, const char *id, govmark_error **error)
{
    g_autoptr(json_t) link = NULL;
    if (g_uuid_string_is_valid(id))
        return true;
    if (!entity_link(store, id, &link, error))
        return false;
    return link || fail(error, GOVMARK_ERROR_INPUT,
                        "'%s' is not a content id (a UUID) or the id of a link", id);
}

bool entity_links(govmark_store *store, const char *id, govmark_row_visitor visit, void *context,
                  govmark_error **error)
{
    return db_report(
               store,
               SELECT_LINK
               " WHERE (left_id = ?1 OR right_id = ?1) AND link.origin IS NOT NULL"
               " ORDER BY left_id <> ?1, link_type, left_id, link.edition, left_to_right_order,"
               " id",
               DB_VALUES(DB_TEXT(id)), visit, context, error) &&
           db_report(store, SELECT_TEXT_LINKS, DB_VALUES(DB_TEXT(id)), visit, context, error);
}

bool entity_properties(govmark_store *store, const char *id, json_t **properties,
                       govmark_error **error)
{
    return db_row(store,
                  "SELECT title, base_path, document_type, state, locale, id FROM"
                  " (SELECT title, NULL AS base_path, 'contact' AS document_type, locale,"
                  "   iif(deleted_at IS NULL, 'published', 'deleted') AS state,"
                  "   iif(deleted_at IS NULL, 'live', NULL) AS stage, id"
                  "   FROM contacts WHERE content_id = ?1 OR id IN " CONTACT_NUMBERS
                  "  UNION ALL SELECT title, base_path, document_type,"
                  "   locale, state, stage, id FROM editions WHERE content_id = ?1)"
                  " ORDER BY stage IS NULL, locale <> 'en', stage <> 'live', id DESC LIMIT 1",
                  DB_VALUES(DB_TEXT(id)), properties, error);
}
