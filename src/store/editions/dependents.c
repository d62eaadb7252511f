/* The editions that use a contact, a document or a content block. */
#include <string.h>

#include "store/db.h"
#include "store/editions/listing.h"

/* Those after the cursor whose tokens have any of `names`, or whose codes have any of `blocks`. */
#define SELECT_DEPENDENTS(names, blocks)                                                           \
    "WITH names (kind, target) AS (" names ") " SELECT_EDITIONS " WHERE (e.id, e.locale) IN"       \
    " (SELECT * FROM (SELECT edition, locale FROM names CROSS JOIN dependencies AS d"              \
    "   ON d.kind = names.kind AND d.target = +names.target AND (edition, locale) > (?2, ?3)"      \
    "  UNION ALL SELECT edition, locale FROM embeds"                                               \
    "   WHERE block IN (" blocks ") AND (edition, locale) > (?2, ?3)))"                            \
    " ORDER BY e.id, e.locale"

/* ?1 is a number or a UUID. Tried as the other kind, it matches nothing. */
#define CONTENT_IDS(table)                                                                         \
    "SELECT ?1 AS content_id WHERE typeof(?1) = 'text'"                                            \
    " UNION SELECT content_id FROM " table " WHERE id = ?1"

static const char CONTACT_DEPENDENTS[] =
    SELECT_DEPENDENTS("VALUES (1, ?1) UNION SELECT 1, id FROM contacts WHERE content_id = ?1"
                      " UNION SELECT 2, content_id FROM (" CONTENT_IDS("contacts") ")",
                      CONTENT_IDS("contacts"));

#define OF_DOCUMENT "FROM editions WHERE content_id IN (" CONTENT_IDS("editions") ")"

static const char EDITION_DEPENDENTS[] =
    SELECT_DEPENDENTS("VALUES (3, ?1) UNION SELECT 3, id " OF_DOCUMENT
                      " UNION SELECT 4, content_id FROM (" CONTENT_IDS("editions") ")",
                      CONTENT_IDS("editions") " UNION SELECT alias " OF_DOCUMENT);

static const char BLOCK_DEPENDENTS[] = SELECT_DEPENDENTS(
    "VALUES (0, 0)",
    "WITH named (content_id) AS"
    " (SELECT lower(?1) UNION SELECT content_id FROM editions WHERE alias = lower(?1))"
    " SELECT content_id FROM named UNION SELECT alias FROM editions WHERE content_id IN named");

bool store_list_dependents(govmark_store *store, const reference *subject, paging *page,
                           govmark_row_visitor visit, void *context, govmark_error **error)
{
    if (!subject)
        return db_report_page(store, SELECT_EDITIONS " WHERE" EDITIONS_AFTER("?1, ?2"), NULL, page,
                              visit, context, error);
    return db_report_page(store, names_contact(subject) ? CONTACT_DEPENDENTS : EDITION_DEPENDENTS,
                          DB_VALUES(db_target(subject)), page, visit, context, error);
}

bool store_list_document_editions(govmark_store *store, const char *content_id, paging *page,
                                  govmark_row_visitor visit, void *context, govmark_error **error)
{
    return db_report_page(store,
                          SELECT_EDITIONS " WHERE content_id = ?1 AND (+e.id, locale) > (?2, ?3)"
                                          " ORDER BY +e.id, locale",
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
    return store_name_edition(store, edition, &subject, error) &&
           store_list_dependents(store, &subject, NULL, visit, context, error);
}

bool store_list_block_dependents(govmark_store *store, const char *block, paging *page,
                                 govmark_row_visitor visit, void *context, govmark_error **error)
{
    if (!*block || block[strspn(block, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-")])
        return fail(error, GOVMARK_ERROR_INPUT, "'%s' is not a block's content id or alias", block);
    return db_report_page(store, BLOCK_DEPENDENTS, DB_VALUES(DB_TEXT(block)), page, visit, context,
                          error);
}

bool govmark_list_block_dependents(govmark_store *store, const char *block,
                                   govmark_row_visitor visit, void *context, govmark_error **error)
{
    return store_list_block_dependents(store, block, NULL, visit, context, error);
}
