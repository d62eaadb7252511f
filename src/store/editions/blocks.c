/* Content blocks, which are editions that other pages embed by content id or alias. */
#include "store/db.h"

bool store_has_blocks(govmark_store *store, bool *any, govmark_error **error)
{
    return db_exists(store, "SELECT 1 FROM editions WHERE alias IS NOT NULL", NULL, any, error);
}

/* An alias is given once, and outlasts the edition that gave it. */
static const char FIND_BLOCK[] =
    "SELECT number AS id, content_id, locale, state, base_path, title, stage,"
    " (SELECT nullif(max(alias), '') FROM editions WHERE content_id = block.content_id) AS alias"
    " FROM editions AS block WHERE content_id IN"
    "  (SELECT content_id FROM editions WHERE alias = lower(?1)"
    "   UNION SELECT content_id FROM editions WHERE content_id = lower(?1) AND +alias IS NOT NULL)"
    " ORDER BY stage DESC, locale <> ?2, locale <> 'en', locale, block.id DESC LIMIT 1";

bool store_find_block(govmark_store *store, const char *id, const char *locale, target *found,
                      govmark_error **error)
{
    *found = (target){TARGET_MISSING};
    if (!db_row(store, FIND_BLOCK, DB_VALUES(DB_TEXT(id), DB_TEXT(locale)), &found->record, error))
        return false;
    if (found->record) {
        found->status = field_is(found->record, "stage", "live") ? TARGET_FOUND : TARGET_NOT_LIVE;
        return true;
    }

    reference contact = {REFERENCE_CONTACT_UUID};
    return !uuid_parse(id, contact.content_id) ||
           store_resolve(store, &contact, locale, found, error);
}
