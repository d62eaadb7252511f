/* The dependency table, read in each direction. */
#include "store/db.h"

/* ---- Who uses a target ---- */

#define SELECT_EDITIONS                                                                            \
    "SELECT id || '.' || locale, id, content_id, locale, state, base_path, title FROM editions"

/* The editions that use any of `names`, after the cursor. */
#define SELECT_DEPENDENTS(names)                                                                   \
    "WITH names (kind, target) AS (" names ") " SELECT_EDITIONS " WHERE (id, locale) IN"           \
    " (SELECT edition, locale FROM names CROSS JOIN dependencies AS d"                             \
    "  ON d.kind = names.kind AND d.target = +names.target AND (edition, locale) > (?2, ?3))"      \
    " ORDER BY id, locale"

/* ?1 is a number or a UUID. Tried as the other kind, it matches nothing. */
static const char CONTACT_DEPENDENTS[] =
    SELECT_DEPENDENTS("VALUES (1, ?1), (2, ?1)"
                      " UNION SELECT 1, id FROM contacts WHERE content_id = ?1"
                      " UNION SELECT 2, content_id FROM contacts WHERE id = ?1");

static const char EDITION_DEPENDENTS[] =
    SELECT_DEPENDENTS("VALUES (3, ?1), (4, ?1)"
                      " UNION SELECT 4, content_id FROM editions WHERE id = ?1"
                      " UNION SELECT 3, id FROM editions WHERE content_id IN"
                      "  (SELECT content_id FROM editions WHERE id = ?1 UNION SELECT ?1)");

bool store_list_dependents(govmark_store *store, const reference *subject, paging *page,
                           govmark_row_visitor visit, void *context, govmark_error **error)
{
    if (!subject)
        return db_report_page(store,
                              SELECT_EDITIONS " WHERE (id, locale) > (?1, ?2) ORDER BY id, locale",
                              NULL, page, visit, context, error);
    return db_report_page(store, names_contact(subject) ? CONTACT_DEPENDENTS : EDITION_DEPENDENTS,
                          DB_VALUES(db_target(subject)), page, visit, context, error);
}

bool store_list_document_editions(govmark_store *store, const char *content_id, paging *page,
                                  govmark_row_visitor visit, void *context, govmark_error **error)
{
    return db_report_page(store,
                          SELECT_EDITIONS " WHERE content_id = ?1 AND (+id, locale) > (?2, ?3)"
                                          " ORDER BY +id, locale",
                          DB_VALUES(DB_TEXT(content_id)), page, visit, context, error);
}

bool govmark_list_contact_dependents(govmark_store *store, const char *contact,
                                     govmark_row_visitor visit, void *context,
                                     govmark_error **error)
{
    reference subject;
    return contact_reference(contact, &subject, error) &&
           store_list_dependents(store, &subject, NULL, visit, context, error);
}

bool govmark_list_edition_dependents(govmark_store *store, const char *edition,
                                     govmark_row_visitor visit, void *context,
                                     govmark_error **error)
{
    reference subject;
    return edition_reference(edition, &subject, error) &&
           store_list_dependents(store, &subject, NULL, visit, context, error);
}

/* ---- What an edition uses ---- */

static json_t *describe_dependency(const reference *wanted, const char *locale, const target *found)
{
    static const char *const statuses[] = {
        [TARGET_MISSING] = "missing",
        [TARGET_FOUND] = "found",
        [TARGET_DELETED] = "deleted",
        [TARGET_NOT_LIVE] = "not-live",
    };
    json_int_t id = wanted->id ? wanted->id : field_number(found->record, "id");
    const char *content_id =
        *wanted->content_id ? wanted->content_id : field_text(found->record, "content_id");
    return json_pack("{ss so? ss? ss ss ss? ss?}", "type",
                     names_contact(wanted) ? "contact" : "edition", "id",
                     id ? json_integer(id) : NULL, "content_id", content_id, "locale", locale,
                     "status", statuses[found->status], "title", field_text(found->record, "title"),
                     "base_path", field_text(found->record, "base_path"));
}

bool govmark_list_dependencies(govmark_store *store, const char *edition, const char *locale,
                               govmark_row_visitor visit, void *context, govmark_error **error)
{
    g_autoptr(json_t) record = store_get_edition(store, edition, locale, error);
    if (!record)
        return false;

    g_auto(db_query) rows =
        db_start(store,
                 "SELECT kind, target, locale FROM dependencies"
                 " WHERE edition = ?1 AND locale = ifnull(lower(?2), locale)"
                 " ORDER BY locale <> 'en', locale, kind, target",
                 DB_VALUES(DB_INT(field_number(record, "id")), DB_TEXT(locale)));
    for (bool more = true; more && db_next(&rows);) {
        reference wanted = db_reference(&rows, 0);
        target found = {TARGET_MISSING};
        if (!store_resolve(store, &wanted, db_text(&rows, 2), &found, error))
            return false;
        more = row_visit(describe_dependency(&wanted, db_text(&rows, 2), &found), visit, context);
        json_decref(found.record);
    }
    return db_finish(&rows, error);
}
