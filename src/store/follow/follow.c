#include "store/follow/follow.h"

#include "store/db.h"

bool store_hear(govmark_store *store, const char *content_id, const char *locale, int64_t version,
                const char *digest, hearing *result, govmark_error **error)
{
    g_autoptr(json_t) heard = NULL;
    if (!db_row(store,
                "SELECT max(payload_version) AS version, sum(digest = ?3) AS same, count(*) AS n"
                " FROM messages_heard WHERE content_id = ?1 AND locale = ?2",
                DB_VALUES(DB_TEXT(content_id), DB_TEXT(locale), DB_TEXT(digest)), &heard, error))
        return false;

    int64_t newest = field_number(heard, "version");
    int64_t same = field_number(heard, "same");
    if (version < newest || (version == newest && same)) {
        *result = HEARD_STALE;
        return true;
    }
    *result = same && same == field_number(heard, "n") ? HEARD_RESTATED : HEARD_NEWS;
    return db_run(store,
                  "DELETE FROM messages_heard"
                  " WHERE content_id = ?1 AND locale = ?2 AND payload_version < ?3",
                  DB_VALUES(DB_TEXT(content_id), DB_TEXT(locale), DB_INT(version)), error) &&
           db_run(store, "INSERT INTO messages_heard VALUES (?1, ?2, ?3, ?4)",
                  DB_VALUES(DB_TEXT(content_id), DB_TEXT(locale), DB_TEXT(digest), DB_INT(version)),
                  error);
}

bool store_get_version_heard(govmark_store *store, const char *content_id, const char *locale,
                             int64_t *version, govmark_error **error)
{
    if (!content_id)
        return db_number(store, "SELECT max(payload_version) FROM messages_heard", NULL, version,
                         error);
    return db_number(
        store, "SELECT payload_version FROM messages_heard WHERE content_id = ?1 AND locale = ?2",
        DB_VALUES(DB_TEXT(content_id), DB_TEXT(locale)), version, error);
}

bool store_has_edition_of(govmark_store *store, const char *content_id, const char *locale,
                          bool *has, govmark_error **error)
{
    return db_exists(store, "SELECT 1 FROM editions WHERE content_id = ?1 AND locale = ?2",
                     DB_VALUES(DB_TEXT(content_id), DB_TEXT(locale)), has, error);
}

bool store_get_last_live(govmark_store *store, const char *content_id, const char *locale,
                         json_t **record, govmark_error **error)
{
    return db_json(store,
                   "SELECT record FROM editions WHERE content_id = ?1 AND locale = ?2"
                   " AND (stage = 'live' OR state = 'unpublished')"
                   " ORDER BY stage IS NULL, id DESC LIMIT 1",
                   DB_VALUES(DB_TEXT(content_id), DB_TEXT(locale)), record, error);
}

json_t *store_get_contact_keys(govmark_store *store, const char *content_id, const char *locale,
                               govmark_error **error)
{
    g_autoptr(json_t) keys = json_array();
    bool read =
        db_report(store,
                  "SELECT 'contact' AS type, id, iif(id, NULL, ?1) AS content_id, locale"
                  " FROM contacts"
                  " WHERE own_content_id = ?1 AND locale = ?2 AND record IS NOT NULL",
                  DB_VALUES(DB_TEXT(content_id), DB_TEXT(locale)), row_collect, keys, error);
    return read ? g_steal_pointer(&keys) : NULL;
}

bool store_count_unnumbered_contacts(govmark_store *store, int64_t *count, govmark_error **error)
{
    return db_number(store,
                     "SELECT count(DISTINCT content_id) FROM contacts"
                     " WHERE id IS NULL AND record IS NOT NULL",
                     NULL, count, error);
}
