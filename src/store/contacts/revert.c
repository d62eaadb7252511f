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
    int64_t is_known = 0;
    if (!db_number(store,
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
    g_autoptr(json_t) record =
        json_is_object(old)
            ? json_incref(old)
            : json_pack("{ss sb}", "locale", field_text(entry, "locale"), "deleted", true);

    /* It may have had no number then, and its content id may mean another number now. */
    if (names->id)
        json_object_set_new(record, "id", json_integer(names->id));
    else
        json_object_set_new(record, "content_id", json_string(names->content_id));

    contact_names now;
    if (!json_is_object(old))
        return contact_record(change, &(arrival){record}, error);
    return contact_names_for(change->store, record, &now, error) &&
           contact_save(change, &now, record, error);
}

bool contact_revert(govmark_change *change, const char *contact, const char *locale, bool force,
                    govmark_error **error)
{
    govmark_store *store = change->store;
    reference wanted;
    contact_names names;
    g_autoptr(json_t) entries = json_array();
    if (!contact_reference(contact, &wanted, error) ||
        !contact_find_names(store, &wanted, &names, error) ||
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
    return force || !has_deleted || contact_check_unused(store, &names, error) ||
           error_prefix(error, "its last change created it");
}
