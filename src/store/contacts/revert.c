/* Undoing a contact's last change, from the old records that the history keeps. */
#include "store/contacts/contacts.h"

/* Each translation as it was before the last change that touched the contact, or locale ?3 of it.
 */
static const char BEFORE_LAST_CHANGE[] =
    "WITH entries AS (SELECT id, change, locale, old_record FROM history"
    "  WHERE (contact_id = ?1 OR content_id = ?2 AND contact_id IS NULL) AND kind = 'contact'"
    "  AND locale = ifnull(lower(?3), locale))"
    " SELECT locale, old_record AS \"old:json\", min(id) AS first FROM entries"
    " WHERE change = (SELECT change FROM entries ORDER BY id DESC LIMIT 1) GROUP BY locale";

static bool explain_nothing_to_undo(govmark_store *store, const contact_names *names,
                                    const char *locale, govmark_error **error)
{
    bool is_known = false;
    if (!db_exists(store,
                   "SELECT 1 FROM contacts WHERE (id = ?1 OR content_id = ?2)"
                   " AND locale = ifnull(lower(?3), locale)",
                   DB_VALUES(DB_NAMES(*names), DB_TEXT(locale)), &is_known, error))
        return false;
    if (!is_known)
        return contact_not_found(store, names, locale, error);

    g_autofree char *name = contact_describe(names);
    return fail(error, GOVMARK_ERROR_NOT_FOUND,
                "the history of %s has been pruned, so there is no change to undo", name);
}

/* A translation that the change created is deleted. Reverting that in turn brings it back. */
static bool restore(govmark_change *change, const contact_names *names, const json_t *entry,
                    govmark_error **error)
{
    json_t *old = json_object_get(entry, "old");
    if (!json_is_object(old)) {
        size_t count = 0;
        return contact_bury(change, names, field_text(entry, "locale"), &count, error);
    }

    /* It may have had no number then, and its content id may mean another number now. */
    if (names->id)
        json_object_set_new(old, "id", json_integer(names->id));
    contact_names now;
    return contact_names_for(change->store, old, &now, error) &&
           contact_save(change, &now, old, error);
}

/* Once a number is deleted, its content id means a lower one, whose last change is not the last. */
static bool find_last_changed(govmark_store *store, const char *contact, contact_names *names,
                              govmark_error **error)
{
    reference wanted;
    if (!contact_reference(contact, &wanted, error) ||
        !contact_find_names(store, &wanted, names, error))
        return false;
    if (wanted.id)
        return true;

    reference last = {REFERENCE_CONTACT_ID};
    if (!db_number(store,
                   "SELECT contact_id FROM history WHERE content_id = ?2 AND contact_id IN"
                   " (SELECT id FROM contacts WHERE own_content_id = ?2 AND id >= ?1)"
                   " ORDER BY id DESC LIMIT 1",
                   DB_VALUES(DB_NAMES(*names)), &last.id, error))
        return false;
    return !last.id || contact_find_names(store, &last, names, error);
}

bool contact_revert(govmark_change *change, const char *contact, const char *locale, bool force,
                    govmark_error **error)
{
    govmark_store *store = change->store;
    contact_names names;
    g_autoptr(json_t) entries = json_array();
    if (!find_last_changed(store, contact, &names, error) ||
        !db_report(store, BEFORE_LAST_CHANGE,
                   DB_VALUES(db_id(names.id), DB_TEXT(names.own_content_id), DB_TEXT(locale)),
                   row_collect, entries, error))
        return false;
    if (json_array_size(entries) == 0)
        return explain_nothing_to_undo(store, &names, locale, error);

    int64_t deleted_before = change->counts[DELETED];
    for (size_t i = 0; i < json_array_size(entries); i++)
        if (!restore(change, &names, json_array_get(entries, i), error))
            return false;

    bool has_deleted = change->counts[DELETED] > deleted_before;
    if (force || !has_deleted)
        return true;
    return contact_check_unused(store, &names, error) ||
           error_prefix(error, "undoing its creation would delete it");
}
