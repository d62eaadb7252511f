/* Recording and deleting contacts. */
#include <string.h>

#include "store/contacts/contacts.h"

static db_value own_content_id(const contact_names *names)
{
    return DB_TEXT(*names->own_content_id ? names->own_content_id : NULL);
}

static bool log_change(govmark_change *change, const contact_names *names, const json_t *old,
                       const json_t *new, govmark_error **error)
{
    effect what = effect_between(old, new);
    const char *deed = change->reverting && new ? "reverted" : effect_name(what);
    g_autofree char *cause = contact_describe_deed(names, deed);

    change->counts[what]++;
    return affected_touch_contact(change, names, error) &&
           db_run(change->store,
                  "INSERT INTO history"
                  " (at, kind, contact_id, content_id, locale, outcome, causes, old_record,"
                  "  new_record, change)"
                  " VALUES (" SQL_NOW ", 'contact', ?1, ?2, ?3, 'recorded',"
                  "  json_array(json_object('at', " SQL_NOW ", 'cause', ?4, 'actor', ?5)),"
                  "  ?6, ?7, ?8)",
                  DB_VALUES(db_id(names->id), own_content_id(names),
                            DB_TEXT(field_text(new ? new : old, "locale")), DB_TEXT(cause),
                            DB_TEXT(change->actor), DB_JSON(old), DB_JSON(new),
                            DB_INT(change->number)),
                  error);
}

/* ---- Writing ---- */

bool contact_get(govmark_store *store, const contact_names *names, const char *locale,
                 json_t **record, govmark_error **error)
{
    return db_json(store,
                   "SELECT record FROM contacts WHERE (id = ?1 OR content_id = ?2) AND locale = ?3",
                   DB_VALUES(DB_NAMES(*names), DB_TEXT(locale)), record, error);
}

static bool write_translation(govmark_store *store, const contact_names *names,
                              const json_t *record, govmark_error **error)
{
    return db_run(store,
                  "REPLACE INTO contacts"
                  " (id, content_id, own_content_id, locale, title, updated_at, record)"
                  " VALUES (?1, ?2, ?3, ?4, ?5, " SQL_NOW ", ?6)",
                  DB_VALUES(DB_NAMES(*names), own_content_id(names),
                            DB_TEXT(field_text(record, "locale")),
                            DB_TEXT(field_text(record, "title")), DB_JSON(record)),
                  error);
}

/* A record that has only one of the contact's names keeps the other. */
static json_t *with_names(json_t *record, const contact_names *names)
{
    json_t *whole = json_pack("{ss}", "type", "contact");
    if (names->id)
        json_object_set_new(whole, "id", json_integer(names->id));
    if (*names->own_content_id)
        json_object_set_new(whole, "content_id", json_string(names->own_content_id));
    json_object_update(whole, record);
    return whole;
}

bool contact_save(govmark_change *change, const contact_names *stored, json_t *given,
                  govmark_error **error)
{
    g_autoptr(json_t) record = with_names(given, stored);
    g_autoptr(json_t) old = NULL;
    if (!contact_get(change->store, stored, field_text(record, "locale"), &old, error))
        return false;
    if (json_equal(old, record)) {
        change->counts[UNCHANGED]++;
        return true;
    }

    contact_names names = *stored;
    return contact_rename(change, &names, record, error) &&
           write_translation(change->store, &names, record, error) &&
           contact_settle_content_id(change, names.own_content_id, error) &&
           log_change(change, &names, old, record, error);
}

/* ---- Deleting ---- */

bool contact_bury(govmark_change *change, const contact_names *names, const char *locale,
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
    for (size_t i = 0; i < *count; i++)
        if (!log_change(change, names, json_array_get(records, i), NULL, error))
            return false;
    return db_run(change->store,
                  "UPDATE contacts SET record = NULL, deleted_at = " SQL_NOW
                  ", updated_at = " SQL_NOW " WHERE (id = ?1 OR content_id = ?2)"
                  " AND locale = ifnull(lower(?3), locale) AND record IS NOT NULL",
                  DB_VALUES(DB_NAMES(*names), DB_TEXT(locale)), error) &&
           contact_settle_content_id(change, names->own_content_id, error);
}

/* A page that has the content id alone may be left with a lower number that shares it. */
static const char COUNT_BEREFT_PAGES[] =
    "SELECT count(DISTINCT content_id || locale) FROM dependencies AS page"
    " WHERE (kind = 1 AND target = ?1 OR kind = 2 AND target = ?2) AND NOT EXISTS"
    " (SELECT 1 FROM contacts WHERE (id = ?1 AND page.kind = 1 OR content_id = ?2 AND page.kind = "
    "2)"
    "  AND locale IN (page.shown_in, 'en') AND record IS NOT NULL)";

bool contact_check_unused(govmark_store *store, const contact_names *names, govmark_error **error)
{
    int64_t pages = 0;
    if (!db_number(store, COUNT_BEREFT_PAGES, DB_VALUES(DB_NAMES(*names)), &pages, error))
        return false;

    g_autofree char *name = contact_describe(names);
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
        !contact_bury(change, &names, locale, &count, error))
        return false;
    if (count == 0)
        return contact_not_found(change->store, &names, locale, error);
    return force || contact_check_unused(change->store, &names, error);
}

/* ---- A record of either kind ---- */

bool contact_record(govmark_change *change, const arrival *contact, govmark_error **error)
{
    json_t *record = contact->record;
    contact_names names;
    if (!contact_names_for(change->store, record, &names, error))
        return false;

    if (json_is_true(json_object_get(record, "deleted"))) {
        size_t count = 0;
        bool buried = contact_bury(change, &names, field_text(record, "locale"), &count, error);
        change->counts[UNCHANGED] += count == 0;
        return buried;
    }
    if (change->merging) {
        govmark_error *refusal = NULL;
        g_autoptr(json_t) whole = contact_merged(change->store, &names, contact, &refusal);
        return whole ? contact_save(change, &names, whole, error)
                     : intake_defer(change, refusal, error);
    }
    return contact_note_losses(change, &names, contact, error) &&
           contact_save(change, &names, record, error);
}
