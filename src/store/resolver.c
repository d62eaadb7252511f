/* Answers the renderer's questions from a store, in the page's locale or else in English. */
#include "store/db.h"

/* A deleted translation gives way to English, like one that never was. */
#define FIND_CONTACT(column)                                                                       \
    "SELECT record, deleted_at FROM contacts WHERE " column " = ?1 AND locale IN (?2, 'en')"       \
    " ORDER BY record IS NULL, locale <> ?2 LIMIT 1"

static bool resolve_contact(govmark_store *store, const reference *wanted, const char *locale,
                            target *found, govmark_error **error)
{
    const char *sql =
        wanted->kind == REFERENCE_CONTACT_ID ? FIND_CONTACT("id") : FIND_CONTACT("content_id");
    db_query row = db_start(store, sql, DB_VALUES(db_target(wanted), DB_TEXT(locale)));
    if (db_next(&row)) {
        const char *deleted_at = db_text(&row, 1);
        *found = deleted_at ? (target){TARGET_DELETED, json_pack("{ss}", "deleted_at", deleted_at)}
                            : (target){TARGET_FOUND, db_parse(&row, 0)};
    }
    return db_finish(&row, error);
}

/*
 * Some documents have no English, and a link in any language still leads to them. One that is live
 * but has no path cannot be linked to, though its record is given.
 */
static bool resolve_document(govmark_store *store, const char *content_id, const char *locale,
                             target *found, govmark_error **error)
{
    if (!db_row(store,
                "SELECT number AS id, content_id, locale, state, base_path, title FROM editions"
                " WHERE content_id = ?1 AND stage = 'live'"
                " ORDER BY base_path IS NULL, locale <> ?2, locale <> 'en', locale LIMIT 1",
                DB_VALUES(DB_TEXT(content_id), DB_TEXT(locale)), &found->record, error))
        return false;
    if (found->record) {
        found->status = field_text(found->record, "base_path") ? TARGET_FOUND : TARGET_NOT_LIVE;
        return true;
    }

    bool known = false;
    if (!db_exists(store, "SELECT 1 FROM editions WHERE content_id = ?1",
                   DB_VALUES(DB_TEXT(content_id)), &known, error))
        return false;
    found->status = known ? TARGET_NOT_LIVE : TARGET_MISSING;
    return true;
}

/* Any edition's id, however old and in whichever locale, stands for its document. */
static bool resolve_edition(govmark_store *store, int64_t id, const char *locale, target *found,
                            govmark_error **error)
{
    g_auto(db_query) row = db_start(store,
                                    "SELECT content_id FROM editions WHERE id = ?1"
                                    " ORDER BY locale <> ?2, locale <> 'en', locale LIMIT 1",
                                    DB_VALUES(DB_INT(id), DB_TEXT(locale)));
    if (db_next(&row) && !resolve_document(store, db_text(&row, 0), locale, found, error))
        return false;
    return db_finish(&row, error);
}

bool names_contact(const reference *wanted)
{
    return wanted->kind == REFERENCE_CONTACT_ID || wanted->kind == REFERENCE_CONTACT_UUID;
}

bool store_resolve(void *store, const reference *wanted, const char *locale, target *found,
                   govmark_error **error)
{
    switch (wanted->kind) {
    case REFERENCE_EDITION_ID:
        return resolve_edition(store, wanted->id, locale, found, error);
    case REFERENCE_DOCUMENT:
        return resolve_document(store, wanted->content_id, locale, found, error);
    default:
        return resolve_contact(store, wanted, locale, found, error);
    }
}
