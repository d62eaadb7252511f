/*
 * A contact has a number, a content id or both, and a row a translation. Numbers may share a
 * content id, as Whitehall's copies of an office's contact do; it then means the highest.
 */
#include <string.h>

#include "store/contacts/contacts.h"

static void copy_uuid(char uuid[UUID_LENGTH + 1], const char *text)
{
    g_strlcpy(uuid, text ? text : "", UUID_LENGTH + 1);
}

/* The stored contact that has the number, else the content id and no other number. */
static bool find_names(govmark_store *store, int64_t id, const char *content_id,
                       contact_names *names, govmark_error **error)
{
    db_query row = db_start(store,
                            "SELECT id, content_id, own_content_id FROM contacts"
                            " WHERE id = ?1 OR (content_id = ?2 AND (id IS NULL OR ?1 IS NULL))"
                            " ORDER BY id IS NULL LIMIT 1",
                            DB_VALUES(db_id(id), DB_TEXT(content_id)));
    bool is_stored = db_next(&row);
    const char *unstored = id ? NULL : content_id;
    names->id = is_stored ? db_int(&row, 0) : id;
    copy_uuid(names->content_id, is_stored ? db_text(&row, 1) : unstored);
    copy_uuid(names->own_content_id, is_stored ? db_text(&row, 2) : unstored);
    return db_finish(&row, error);
}

bool contact_find_names(govmark_store *store, const reference *wanted, contact_names *names,
                        govmark_error **error)
{
    return find_names(store, wanted->id, wanted->id ? NULL : wanted->content_id, names, error);
}

bool contact_names_for(govmark_store *store, const json_t *record, contact_names *names,
                       govmark_error **error)
{
    return find_names(store, field_number(record, "id"), field_text(record, "content_id"), names,
                      error);
}

char *contact_describe(const contact_names *names)
{
    return names->id ? g_strdup_printf("contact %jd", (intmax_t)names->id)
                     : g_strconcat("contact ", names->content_id, NULL);
}

char *contact_describe_deed(const contact_names *names, const char *deed)
{
    g_autofree char *name = contact_describe(names);
    return g_strconcat(name, " ", deed, NULL);
}

bool contact_not_found(govmark_store *store, const contact_names *names, const char *locale,
                       govmark_error **error)
{
    g_autoptr(json_t) row = NULL;
    if (!db_row(store,
                "SELECT max(deleted_at) AS at FROM contacts"
                " WHERE (id = ?1 OR content_id = ?2) AND locale = ifnull(lower(?3), locale)",
                DB_VALUES(DB_NAMES(*names), DB_TEXT(locale)), &row, error))
        return false;

    g_autofree char *name = contact_describe(names);
    g_autofree char *where = locale ? g_strconcat(" in locale ", locale, NULL) : g_strdup("");
    if (field_text(row, "at"))
        return fail(error, GOVMARK_ERROR_NOT_FOUND, "%s%s was deleted at %s", name, where,
                    field_text(row, "at"));
    return fail(error, GOVMARK_ERROR_NOT_FOUND, "there is no %s%s", name, where);
}

/* ---- Changing them ---- */

bool contact_settle_content_id(govmark_change *change, const char *content_id,
                               govmark_error **error)
{
    int64_t holder = 0;
    if (!*content_id)
        return true;
    if (!db_number(change->store,
                   "SELECT id FROM contacts WHERE own_content_id = ?1"
                   " ORDER BY record IS NULL, id DESC LIMIT 1",
                   DB_VALUES(DB_TEXT(content_id)), &holder, error))
        return false;

    contact_names names = {holder};
    copy_uuid(names.content_id, content_id);
    const db_value *both = DB_VALUES(DB_NAMES(names));
    return db_run(change->store,
                  "UPDATE contacts SET content_id = NULL WHERE content_id = ?2 AND id <> ?1", both,
                  error) &&
           db_run(change->store,
                  "UPDATE contacts SET content_id = ?2 WHERE id = ?1 AND content_id IS NULL", both,
                  error) &&
           affected_touch_contact(change, &names, error);
}

#define OF_EITHER_NAME "(id = ?1 OR content_id = ?2 AND id IS NULL)"

/*
 * Gives both names to every translation stored under the number, or under the content id alone.
 * Where two contacts turn out to be one, the later record of each locale stays.
 */
static bool join_names(govmark_store *store, int64_t id, const char *content_id,
                       govmark_error **error)
{
    const db_value *both = DB_VALUES(DB_INT(id), DB_TEXT(content_id));
    return db_run(store,
                  "DELETE FROM contacts AS old WHERE " OF_EITHER_NAME " AND EXISTS"
                  " (SELECT 1 FROM contacts WHERE " OF_EITHER_NAME
                  "  AND locale = old.locale AND (record IS NOT NULL, updated_at, rowid)"
                  "   > (old.record IS NOT NULL, old.updated_at, old.rowid))",
                  both, error) &&
           db_run(store,
                  "UPDATE contacts SET id = ?1, content_id = NULL, own_content_id = ?2,"
                  " record = json_set(record, '$.id', ?1, '$.content_id', ?2)"
                  " WHERE " OF_EITHER_NAME,
                  both, error);
}

bool contact_rename(govmark_change *change, contact_names *names, const json_t *record,
                    govmark_error **error)
{
    const contact_names old = *names;
    int64_t id = field_number(record, "id");
    const char *content_id = field_text(record, "content_id");
    if (!id || !content_id || (id == old.id && strcmp(content_id, old.own_content_id) == 0))
        return true;

    *names = (contact_names){id};
    copy_uuid(names->own_content_id, content_id);
    return join_names(change->store, id, content_id, error) &&
           contact_settle_content_id(change, old.own_content_id, error);
}
