#include "store/db.h"

/* How many pages embed the contact in the row `c`. A draft and its live edition are one page. */
#define PAGES                                                                                      \
    "(SELECT count(DISTINCT page) FROM (SELECT content_id || locale AS page FROM dependencies"     \
    "  WHERE kind = 1 AND target = +c.id OR kind = 2 AND target = +c.content_id"                   \
    " UNION ALL SELECT e.content_id || e.locale FROM embeds CROSS JOIN editions AS e"              \
    "  ON e.id = edition AND e.locale = embeds.locale WHERE block = c.content_id))"

#define TRANSLATIONS                                                                               \
    "contacts AS t WHERE (t.id = c.id OR t.content_id = c.content_id) AND t.record IS NOT NULL"

/* Contacts without a number come last. */
#define POSITION "ifnull(c.id, 9223372036854775807)"

/* The inner query picks each contact's English row, or else its first, and sorts them. */
static const char LIST[] =
    "SELECT position || '.' || ifnull(content_id, ''), id, own_content_id AS content_id, title,"
    " (SELECT json_group_array(locale) FROM (SELECT locale FROM " TRANSLATIONS
    "  ORDER BY locale <> 'en', locale)) AS \"locales:json\","
    " " PAGES " AS pages "
    "FROM (SELECT " POSITION
    " AS position, id, content_id, own_content_id, title, min(iif(locale = 'en', '', locale))"
    " FROM contacts AS c WHERE record IS NOT NULL"
    " AND (" POSITION ", ifnull(content_id, '')) > (?2, ?3)"
    " GROUP BY position, content_id ORDER BY position, content_id) AS c "
    "WHERE ?1 IS NULL OR EXISTS (SELECT 1 FROM " TRANSLATIONS " AND EXISTS"
    " (SELECT 1 FROM json_tree(t.record) WHERE key NOT IN ('type', 'locale')"
    "  AND (instr(casefold(atom), casefold(?1))"
    "   OR key NOT IN ('id', 'content_id') AND has_phone(atom, ?1)))) "
    "ORDER BY position, c.content_id";

bool store_list_contacts(govmark_store *store, const char *search, paging *page,
                         govmark_row_visitor visit, void *context, govmark_error **error)
{
    return db_report_page(store, LIST, DB_VALUES(DB_TEXT(search && *search ? search : NULL)), page,
                          visit, context, error);
}

bool govmark_list_contacts(govmark_store *store, const char *search, govmark_row_visitor visit,
                           void *context, govmark_error **error)
{
    return store_list_contacts(store, search, NULL, visit, context, error);
}

bool govmark_show_contact(govmark_store *store, const char *contact, const char *locale,
                          govmark_row_visitor visit, void *context, govmark_error **error)
{
    reference wanted;
    contact_names names;
    if (!contact_reference(contact, &wanted, error) ||
        !contact_find_names(store, &wanted, &names, error))
        return false;

    bool found = false;
    db_query rows =
        db_start(store,
                 "SELECT json_set(record, '$.updated_at', updated_at, '$.pages', " PAGES ")"
                 " FROM contacts AS c WHERE (id = ?1 OR content_id = ?2) AND record IS NOT NULL"
                 " AND locale = ifnull(lower(?3), locale) ORDER BY locale <> 'en', locale",
                 DB_VALUES(DB_NAMES(names), DB_TEXT(locale)));
    for (bool more = true; more && db_next(&rows); found = true) {
        json_t *row = db_parse(&rows, 0);
        more = row && row_visit(row, visit, context);
    }
    if (!db_finish(&rows, error))
        return false;
    return found || contact_not_found(store, &names, locale, error);
}
