/* Changing part of a contact, and seeing where a spreadsheet that is not merged erases the rest. */
#include "records/contact.h"
#include "records/normalise.h"
#include "records/row_contact.h"
#include "store/contacts/contacts.h"

json_t *contact_merged(govmark_store *store, const contact_names *names, const arrival *part,
                       govmark_error **error)
{
    const char *locale = field_text(part->record, "locale");
    g_autoptr(json_t) whole = NULL;
    if (!contact_get(store, names, locale, &whole, error))
        return NULL;
    bool is_new = !whole;
    if (is_new)
        whole = json_object();

    g_autoptr(json_t) fields = json_deep_copy(part->record);
    json_object_del(fields, "cells");
    contact_merge(whole, fields);
    if (json_object_get(part->record, "cells"))
        contact_apply_cells(whole, json_object_get(part->record, "cells"));

    if (is_new && !field_present(whole, "title")) {
        g_autofree char *name = contact_describe(names);
        fail(error, GOVMARK_ERROR_INPUT,
             "there is no %s in locale %s to merge into, and a new one needs a title", name,
             locale);
        return NULL;
    }
    return record_normalise(whole, NULL, NULL, error) ? g_steal_pointer(&whole) : NULL;
}

/* English is shown wherever a page's own language is missing. */
static const char IS_ON_A_LIVE_PAGE[] =
    "SELECT 1 FROM dependencies AS page"
    " WHERE (kind = 1 AND target = ?1 OR kind = 2 AND target = ?2) AND stage = 'live'"
    " AND (shown_in = ?3 OR ?3 = 'en' AND NOT EXISTS (SELECT 1 FROM contacts"
    "  WHERE (id = ?1 OR content_id = ?2) AND locale = page.shown_in AND record IS NOT NULL))";

bool contact_note_losses(govmark_change *change, const contact_names *names, const arrival *row,
                         govmark_error **error)
{
    const char *locale = field_text(row->record, "locale");
    g_autoptr(json_t) stored = NULL;
    if (row->cells && !contact_get(change->store, names, locale, &stored, error))
        return false;
    if (!stored)
        return true;

    g_autoptr(json_t) lost = json_object();
    bool is_shown = false;
    contact_find_losses(stored, row->cells, lost);
    if (json_object_size(lost) &&
        !db_exists(change->store, IS_ON_A_LIVE_PAGE, DB_VALUES(DB_NAMES(*names), DB_TEXT(locale)),
                   &is_shown, error))
        return false;

    if (is_shown) {
        json_t *count = json_object_get(change->losses, "contacts");
        json_integer_set(count, json_integer_value(count) + 1);
        json_object_update(json_object_get(change->losses, "names"), lost);
    }
    return true;
}
