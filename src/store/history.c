/* Reading the history. contacts/record.c and store_log_job() write it. */
#include "store/db.h"

/* One field of every cause that was folded into the row, each value once. */
#define FOLDED(field, separator)                                                                   \
    "(SELECT group_concat(item, '" separator "') FROM"                                             \
    " (SELECT DISTINCT json_extract(value, '$." field "') AS item FROM json_each(causes)))"

// clang-format off

/* A line for each value that differs between a contact's old and new record. */
#define CHANGES                                                                                    \
    "(SELECT group_concat(line, char(10)) FROM"                                                    \
    " (SELECT replace(substr(fullkey, 3), '\"', '') || ': ' || ifnull(max(old), '(none)')"         \
    "   || ' -> ' || ifnull(max(new), '(none)') AS line FROM"                                      \
    "  (SELECT fullkey, json_quote(atom) AS old, NULL AS new FROM json_tree(old_record)"           \
    "   WHERE atom IS NOT NULL UNION ALL"                                                          \
    "   SELECT fullkey, NULL, json_quote(atom) FROM json_tree(new_record) WHERE atom IS NOT NULL)" \
    "  WHERE old_record IS NOT NULL AND new_record IS NOT NULL"                                    \
    "  GROUP BY fullkey HAVING max(old) IS NOT max(new)))"

#define SELECT_ROWS(condition)                                                                     \
    "SELECT h.id, at, kind, contact_id AS id, content_id, locale,"                                 \
    " (SELECT base_path FROM editions WHERE content_id = h.content_id AND locale = h.locale"       \
    "  AND h.kind = 'page' ORDER BY stage DESC LIMIT 1) AS base_path,"                             \
    FOLDED("cause", "; ") " AS cause," FOLDED("actor", ", ") " AS actor, outcome, reason,"         \
    " causes AS \"causes:json\", old_record AS \"old:json\", new_record AS \"new:json\","          \
    CHANGES " AS changes"                                                                          \
    " FROM history AS h WHERE " condition " AND ?4 IS NOT NULL"

#define SELECT_HISTORY(page, condition) ((page) && (page)->newest_first                            \
    ? SELECT_ROWS(condition) " AND h.id < iif(?3, ?3, 9223372036854775807) ORDER BY h.id DESC"     \
    : SELECT_ROWS(condition) " AND h.id > ?3 ORDER BY h.id")
// clang-format on

static bool contact_history(govmark_store *store, const char *contact, paging *page,
                            govmark_row_visitor visit, void *context, govmark_error **error)
{
    reference wanted;
    contact_names names;
    if (!contact_reference(contact, &wanted, error) ||
        !contact_find_names(store, &wanted, &names, error))
        return false;
    return db_report_page(store,
                          SELECT_HISTORY(page, "kind = 'contact' AND h.id IN"
                                               " (SELECT id FROM history WHERE contact_id = ?1"
                                               "  OR content_id = ?2 AND contact_id IS NULL)"),
                          DB_VALUES(DB_NAMES(names)), page, visit, context, error);
}

static bool document_history(govmark_store *store, const char *edition, paging *page,
                             govmark_row_visitor visit, void *context, govmark_error **error)
{
    /* By content id, the history of a page outlasts its editions. */
    reference wanted;
    g_autoptr(json_t) record = NULL;
    if (!edition_reference(edition, &wanted, error))
        return false;
    if (wanted.id) {
        record = store_get_edition(store, edition, NULL, error);
        if (!record)
            return false;
    }
    const char *content_id = record ? field_text(record, "content_id") : wanted.content_id;
    return db_report_page(store, SELECT_HISTORY(page, "content_id = ?1 AND kind <> 'contact'"),
                          DB_VALUES(DB_TEXT(content_id)), page, visit, context, error);
}

bool store_list_history(govmark_store *store, const char *contact, const char *edition,
                        paging *page, govmark_row_visitor visit, void *context,
                        govmark_error **error)
{
    if (contact && edition)
        return fail(error, GOVMARK_ERROR_INPUT,
                    "a history is of a contact or an edition, not both");
    if (contact)
        return contact_history(store, contact, page, visit, context, error);
    if (edition)
        return document_history(store, edition, page, visit, context, error);
    return db_report_page(store, SELECT_HISTORY(page, "true"), NULL, page, visit, context, error);
}

bool govmark_list_history(govmark_store *store, const char *contact, const char *edition,
                          govmark_row_visitor visit, void *context, govmark_error **error)
{
    return store_list_history(store, contact, edition, NULL, visit, context, error);
}
