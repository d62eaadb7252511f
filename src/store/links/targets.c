#include "store/links/targets.h"

#include "store/db.h"

/* ---- Editions and contacts ---- */

#define FIND_EDITION(column)                                                                       \
    "SELECT rowid FROM editions WHERE " column " = ?1 AND locale = ifnull(?2, locale)"             \
    " AND (stage = 'live' OR stage = 'draft' AND ?3)"                                              \
    " ORDER BY locale <> 'en', locale, stage, id DESC LIMIT 1"

bool target_find_edition(govmark_store *store, const edition_search *search, int64_t *row,
                         govmark_error **error)
{
    const char *sql = FIND_EDITION("id");
    db_value name = DB_INT(search->number);
    if (!search->number) {
        sql = search->content_id ? FIND_EDITION("content_id") : FIND_EDITION("base_path");
        name = DB_TEXT(search->content_id ? search->content_id : search->base_path);
    }
    return db_number(store, sql,
                     DB_VALUES(name, DB_TEXT(search->locale), DB_INT(search->with_drafts)), row,
                     error);
}

#define FIND_CONTACT(column)                                                                       \
    "SELECT rowid FROM contacts WHERE " column " = ?1 AND deleted_at IS NULL"                      \
    " AND (?2 IS NULL OR locale IN (?2, 'en'))"                                                    \
    " ORDER BY locale IS NOT ?2, locale <> 'en', locale LIMIT 1"

bool target_find_contact(govmark_store *store, const reference *wanted, const char *locale,
                         int64_t *row, govmark_error **error)
{
    return db_number(store, wanted->id ? FIND_CONTACT("id") : FIND_CONTACT("content_id"),
                     DB_VALUES(db_target(wanted), DB_TEXT(locale)), row, error);
}

bool target_find_translations(govmark_store *store, int64_t row, GArray *rows,
                              govmark_error **error)
{
    db_query found = db_start(store,
                              "SELECT t.rowid FROM contacts AS c CROSS JOIN contacts AS t"
                              " ON t.id = c.id OR t.content_id = c.content_id"
                              " WHERE c.rowid = ?1 AND t.deleted_at IS NULL"
                              " ORDER BY t.locale <> 'en', t.locale",
                              DB_VALUES(DB_INT(row)));
    while (db_next(&found)) {
        int64_t translation = db_int(&found, 0);
        g_array_append_val(rows, translation);
    }
    return db_finish(&found, error);
}

bool target_read_head(govmark_store *store, bool is_contact, int64_t row, json_t **head,
                      govmark_error **error)
{
    static const char of_contact[] =
        "SELECT json_set(json_remove(record, '$.details'), '$.updated_at', updated_at)"
        " FROM contacts WHERE rowid = ?1";
    static const char of_edition[] =
        "SELECT json_remove(record, '$.details', '$.links', '$.routes')"
        " FROM editions WHERE rowid = ?1";
    return db_json(store, is_contact ? of_contact : of_edition, DB_VALUES(DB_INT(row)), head,
                   error);
}

#define SELECT_DETAILS(table)                                                                      \
    "SELECT ifnull(json_extract(record, '$.details'), '{}') FROM " table " WHERE rowid = ?1"

bool target_read_details(govmark_store *store, bool is_contact, int64_t row, json_t **details,
                         govmark_error **error)
{
    return db_json(store, is_contact ? SELECT_DETAILS("contacts") : SELECT_DETAILS("editions"),
                   DB_VALUES(DB_INT(row)), details, error);
}

/* The kinds are those of reference_kind. A content block is a document, by content id or alias. */
static const char SELECT_REFERENCES[] =
    "WITH page AS (SELECT id AS edition, locale FROM editions WHERE rowid = ?1)"
    " SELECT * FROM (SELECT iif(kind = 3, 4, kind) AS kind,"
    "   iif(kind = 3, (SELECT content_id FROM editions WHERE id = target), target) AS named"
    "   FROM page CROSS JOIN dependencies USING (edition, locale)"
    "  UNION SELECT iif(EXISTS (SELECT 1 FROM contacts WHERE content_id = block), 2, 4),"
    "   (SELECT content_id FROM editions WHERE content_id = block OR alias = block"
    "    UNION ALL SELECT content_id FROM contacts WHERE content_id = block)"
    "   FROM page CROSS JOIN embeds USING (edition, locale))"
    " WHERE named NOT NULL ORDER BY kind, named";

bool target_read_references(govmark_store *store, int64_t row, GArray *references,
                            govmark_error **error)
{
    db_query rows = db_start(store, SELECT_REFERENCES, DB_VALUES(DB_INT(row)));
    while (db_next(&rows)) {
        reference named = db_reference(&rows, 0);
        g_array_append_val(references, named);
    }
    return db_finish(&rows, error);
}

/* ---- Links ---- */

#define LINK_COLUMNS                                                                               \
    "id, link_type, left_id, right_id, left_to_right_order, right_to_left_order,"                  \
    " ifnull(properties, '{}') AS \"properties:json\", locale, origin"

bool target_read_link(govmark_store *store, const char *id, json_t **link, govmark_error **error)
{
    return db_row(
        store, "SELECT " LINK_COLUMNS " FROM links_with_origin WHERE id = ?1 AND origin NOT NULL",
        DB_VALUES(DB_TEXT(id)), link, error);
}

/* A cursor is a row's sort key as text, so it keeps its meaning when that link is gone. */
#define SELECT_LINKS(end, key)                                                                     \
    "SELECT " LINK_COLUMNS ", printf('%s.%019d.%019d.%019d', link_type, " key ") AS cursor"        \
    " FROM links_with_origin WHERE " end " = ?1 AND link_type = ifnull(?2, link_type)"             \
    " AND cursor > ifnull(?3, '') AND origin NOT NULL ORDER BY cursor"

#define LAST "9223372036854775807"

bool target_list_links(govmark_store *store, const link_search *search, govmark_row_visitor visit,
                       void *context, govmark_error **error)
{
    static const char outgoing[] = SELECT_LINKS("left_id", "0, left_to_right_order, written");
    static const char incoming[] =
        SELECT_LINKS("right_id", "ifnull(right_to_left_order, " LAST "), left_to_right_order, " LAST
                                 "- written");
    return db_report(store, search->is_incoming ? incoming : outgoing,
                     DB_VALUES(DB_TEXT(search->end), DB_TEXT(search->type), DB_TEXT(search->after)),
                     visit, context, error);
}
