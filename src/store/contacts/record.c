/* Recording contacts. A contact has a number, a content id or both, and a row a translation. */
#include <string.h>

#include "store/change/change.h"

/* ---- Names ---- */

static contact_names names_in_row(const db_query *row)
{
    contact_names names = {db_int(row, 0)};
    if (db_text(row, 1))
        g_strlcpy(names.content_id, db_text(row, 1), sizeof names.content_id);
    return names;
}

static contact_names names_in_record(const json_t *record)
{
    contact_names names = {field_number(record, "id")};
    if (field_text(record, "content_id"))
        g_strlcpy(names.content_id, field_text(record, "content_id"), sizeof names.content_id);
    return names;
}

/* Replaces `names` with those of the stored contact that has its number, else its content id. */
static bool complete_names(govmark_store *store, contact_names *names, govmark_error **error)
{
    const contact_names given = *names;
    db_query row = db_start(store,
                            "SELECT id, content_id FROM contacts"
                            " WHERE id = ?1 OR (content_id = ?2 AND (id IS NULL OR ?1 IS NULL))"
                            " ORDER BY id IS NULL LIMIT 1",
                            DB_VALUES(DB_NAMES(given)));
    if (db_next(&row))
        *names = names_in_row(&row);
    return db_finish(&row, error);
}

bool contact_find_names(govmark_store *store, const reference *wanted, contact_names *names,
                        govmark_error **error)
{
    names->id = wanted->id;
    memcpy(names->content_id, wanted->content_id, sizeof names->content_id);
    return complete_names(store, names, error);
}

static char *describe(const contact_names *names)
{
    return names->id ? g_strdup_printf("contact %jd", (intmax_t)names->id)
                     : g_strconcat("contact ", names->content_id, NULL);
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

    g_autofree char *name = describe(names);
    g_autofree char *where = locale ? g_strconcat(" in locale ", locale, NULL) : g_strdup("");
    if (field_text(row, "at"))
        return fail(error, GOVMARK_ERROR_NOT_FOUND, "%s%s was deleted at %s", name, where,
                    field_text(row, "at"));
    return fail(error, GOVMARK_ERROR_NOT_FOUND, "there is no %s%s", name, where);
}

/* A content id passes to another number only once its contact has been deleted. */
static bool claim_content_id(govmark_store *store, const contact_names *names,
                             govmark_error **error)
{
    int64_t owner = 0;
    if (!db_number(store,
                   "SELECT id FROM contacts WHERE id <> ?1 AND content_id = ?2"
                   " AND record IS NOT NULL",
                   DB_VALUES(DB_NAMES(*names)), &owner, error))
        return false;
    if (owner)
        return fail(error, GOVMARK_ERROR_INPUT, "content_id: %s already belongs to contact %jd",
                    names->content_id, (intmax_t)owner);
    return db_run(store, "UPDATE contacts SET content_id = NULL WHERE id <> ?1 AND content_id = ?2",
                  DB_VALUES(DB_NAMES(*names)), error);
}

/*
 * Gives both names to every translation stored under either. Where two contacts turn out to be
 * one, the later record of each locale stays.
 */
static bool join_names(govmark_store *store, const contact_names *names, govmark_error **error)
{
    return db_run(store,
                  "DELETE FROM contacts AS old WHERE (id = ?1 OR content_id = ?2) AND EXISTS"
                  " (SELECT 1 FROM contacts WHERE (id = ?1 OR content_id = ?2)"
                  "  AND locale = old.locale AND (record IS NOT NULL, updated_at, rowid)"
                  "   > (old.record IS NOT NULL, old.updated_at, old.rowid))",
                  DB_VALUES(DB_NAMES(*names)), error) &&
           db_run(store,
                  "UPDATE contacts SET id = ?1, content_id = ?2,"
                  " record = json_set(record, '$.id', ?1, '$.content_id', ?2)"
                  " WHERE id = ?1 OR content_id = ?2",
                  DB_VALUES(DB_NAMES(*names)), error);
}

/* ---- Writing ---- */

static bool log_change(govmark_change *change, const contact_names *names, const char *locale,
                       const json_t *old, const json_t *new, govmark_error **error)
{
    effect what = !old ? CREATED : new ? CHANGED : DELETED;
    g_autofree char *name = describe(names);
    g_autofree char *cause = g_strconcat(name, " ", effect_name(what), NULL);

    change->counts[what]++;
    return affected_touch_contact(change, names, error) &&
           db_run(change->store,
                  "INSERT INTO history"
                  " (at, kind, contact_id, content_id, locale, outcome, causes, old_record,"
                  "  new_record)"
                  " VALUES (" SQL_NOW ", 'contact', ?1, ?2, ?3, 'recorded',"
                  "  json_array(json_object('at', " SQL_NOW ", 'cause', ?4, 'actor', ?5)), ?6, ?7)",
                  DB_VALUES(DB_NAMES(*names), DB_TEXT(locale), DB_TEXT(cause),
                            DB_TEXT(change->actor), DB_JSON(old), DB_JSON(new)),
                  error);
}

static bool write_translation(govmark_store *store, const contact_names *names,
                              const json_t *record, govmark_error **error)
{
    return db_run(store,
                  "REPLACE INTO contacts (id, content_id, locale, title, updated_at, record)"
                  " VALUES (?1, ?2, ?3, ?4, " SQL_NOW ", ?5)",
                  DB_VALUES(DB_NAMES(*names), DB_TEXT(field_text(record, "locale")),
                            DB_TEXT(field_text(record, "title")), DB_JSON(record)),
                  error);
}

/* A record that has only one of the contact's names keeps the other. */
static json_t *with_names(json_t *record, const contact_names *names)
{
    json_t *whole = json_pack("{ss}", "type", "contact");
    if (names->id)
        json_object_set_new(whole, "id", json_integer(names->id));
    if (*names->content_id)
        json_object_set_new(whole, "content_id", json_string(names->content_id));
    json_object_update(whole, record);
    return whole;
}

static bool save(govmark_change *change, json_t *given, const contact_names *stored,
                 govmark_error **error)
{
    govmark_store *store = change->store;
    g_autoptr(json_t) record = with_names(given, stored);
    contact_names names = names_in_record(record);
    const char *locale = field_text(record, "locale");

    g_autoptr(json_t) old = NULL;
    if (!db_json(store,
                 "SELECT record FROM contacts WHERE (id = ?1 OR content_id = ?2) AND locale = ?3",
                 DB_VALUES(DB_NAMES(*stored), DB_TEXT(locale)), &old, error))
        return false;
    if (json_equal(old, record)) {
        change->counts[UNCHANGED]++;
        return true;
    }

    if (names.id && *names.content_id && !join_names(store, &names, error))
        return false;
    return affected_touch_contact(change, stored, error) &&
           write_translation(store, &names, record, error) &&
           log_change(change, &names, locale, old, record, error);
}

/* Leaves a tombstone for one translation, or with a NULL `locale` for each. */
static bool bury(govmark_change *change, const contact_names *names, const char *locale,
                 size_t *count, govmark_error **error)
{
    g_autoptr(json_t) records = NULL;
    if (!db_json(change->store,
                 "SELECT json_group_array(json(record)) FROM contacts"
                 " WHERE (id = ?1 OR content_id = ?2) AND locale = ifnull(lower(?3), locale)"
                 " AND record IS NOT NULL",
                 DB_VALUES(DB_NAMES(*names), DB_TEXT(locale)), &records, error))
        return false;

    *count = json_array_size(records);
    for (size_t i = 0; i < *count; i++) {
        const json_t *old = json_array_get(records, i);
        if (!log_change(change, names, field_text(old, "locale"), old, NULL, error))
            return false;
    }
    return db_run(change->store,
                  "UPDATE contacts SET record = NULL, deleted_at = " SQL_NOW
                  ", updated_at = " SQL_NOW " WHERE (id = ?1 OR content_id = ?2)"
                  " AND locale = ifnull(lower(?3), locale) AND record IS NOT NULL",
                  DB_VALUES(DB_NAMES(*names), DB_TEXT(locale)), error);
}

bool contact_record(govmark_change *change, json_t *record, govmark_error **error)
{
    contact_names stored = names_in_record(record);
    if (!claim_content_id(change->store, &stored, error) ||
        !complete_names(change->store, &stored, error))
        return false;
    if (!json_is_true(json_object_get(record, "deleted")))
        return save(change, record, &stored, error);

    size_t count = 0;
    if (!bury(change, &stored, field_text(record, "locale"), &count, error))
        return false;
    change->counts[UNCHANGED] += count == 0;
    return true;
}

/* Refuses if any page embeds the contact and has no translation of it left to show. */
static bool check_unused(govmark_store *store, const contact_names *names, govmark_error **error)
{
    int64_t pages = 0;
    if (!db_number(store,
                   "SELECT count(DISTINCT content_id || locale) FROM dependencies AS page"
                   " WHERE (kind = 1 AND target = ?1 OR kind = 2 AND target = ?2) AND NOT EXISTS"
                   " (SELECT 1 FROM contacts WHERE (id = ?1 OR content_id = ?2)"
                   "  AND locale IN (page.locale, 'en') AND record IS NOT NULL)",
                   DB_VALUES(DB_NAMES(*names)), &pages, error))
        return false;

    g_autofree char *name = describe(names);
    return pages == 0 || fail(error, GOVMARK_ERROR_REFUSED, "%s is embedded in %jd page%s", name,
                              (intmax_t)pages, pages == 1 ? "" : "s");
}

bool contact_delete(govmark_change *change, const char *contact, const char *locale, bool force,
                    govmark_error **error)
{
    reference wanted;
    contact_names names;
    size_t count = 0;
    if (!contact_reference(contact, &wanted, error) ||
        !contact_find_names(change->store, &wanted, &names, error) ||
        !bury(change, &names, locale, &count, error))
        return false;
    if (count == 0)
        return contact_not_found(change->store, &names, locale, error);
    return force || check_unused(change->store, &names, error);
}
