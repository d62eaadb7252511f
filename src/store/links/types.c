/* Keeping `link_type` records. */
#include "store/links/types.h"

#include "records/fields.h"
#include "store/links/judging.h"
#include "store/links/names.h"

json_t *link_types_read(govmark_store *store, govmark_error **error)
{
    json_t *types = NULL;
    if (!db_json(store, "SELECT json_group_object(name, json(record)) FROM link_types", NULL,
                 &types, error))
        return NULL;
    return types;
}

static effect effect_of(const json_t *old, const json_t *record)
{
    if (!record)
        return old ? DELETED : UNCHANGED;
    if (!old)
        return CREATED;
    return json_equal(old, record) ? UNCHANGED : CHANGED;
}

bool link_type_save(govmark_store *store, const json_t *record, effect *what, govmark_error **error)
{
    if (!link_type_check(field_text(record, "name"), error))
        return false;
    db_value name = DB_TEXT(field_text(record, "name"));
    g_autoptr(json_t) old = NULL;
    if (!db_json(store, "SELECT record FROM link_types WHERE name = ?1", DB_VALUES(name), &old,
                 error))
        return false;

    *what = effect_of(old, is_deleted(record) ? NULL : record);
    if (*what == UNCHANGED)
        return true;
    if (*what != DELETED)
        return db_run(store, "REPLACE INTO link_types VALUES (?1, ?2)",
                      DB_VALUES(name, DB_JSON(record)), error);
    return db_run(store, "DELETE FROM link_types WHERE name = ?1", DB_VALUES(name), error) &&
           db_run(store,
                  "INSERT INTO link_types (name) SELECT link_type FROM links WHERE link_type = ?1"
                  " LIMIT 1",
                  DB_VALUES(name), error);
}
