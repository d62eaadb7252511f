/* What an edition's tokens and content blocks' codes name. */
#include "store/db.h"
#include "store/spool.h"

/* `named` has the fields that the token or code itself gives. The target supplies the rest. */
static json_t *describe(json_t *named, const char *locale, const target *found)
{
    static const char *const statuses[] = {
        [TARGET_MISSING] = "missing",
        [TARGET_FOUND] = "found",
        [TARGET_DELETED] = "deleted",
        [TARGET_NOT_LIVE] = "not-live",
    };
    const json_t *record = found->record;
    json_t *row = json_pack(
        "{sn sO? ss? ss ss ss? ss?}", "type", "id", json_object_get(record, "id"), "content_id",
        field_text(record, "content_id"), "locale", locale, "status", statuses[found->status],
        "title", field_text(record, "title"), "base_path", field_text(record, "base_path"));
    json_object_update_new(row, named);
    return row;
}

static json_t *names_in_token(const reference *wanted)
{
    const char *type = names_contact(wanted) ? "contact" : "edition";
    return wanted->id ? json_pack("{ss sI}", "type", type, "id", (json_int_t)wanted->id)
                      : json_pack("{ss ss}", "type", type, "content_id", wanted->content_id);
}

static json_t *names_in_code(const char *id, const target *found)
{
    if (!g_uuid_string_is_valid(id))
        return json_pack("{ss ss}", "type", "content_block", "alias", id);
    return json_pack("{ss ss ss?}", "type", "content_block", "content_id", id, "alias",
                     field_text(found->record, "alias"));
}

enum { KIND, TARGET, LOCALE, SHOWN_IN };

static json_t *look_up(govmark_store *store, const db_query *use, govmark_error **error)
{
    target found = {TARGET_MISSING};
    json_t *named = NULL;
    if (db_text(use, KIND)) {
        reference wanted = db_reference(use, KIND);
        if (store_resolve(store, &wanted, db_text(use, SHOWN_IN), &found, error))
            named = names_in_token(&wanted);
    } else if (store_find_block(store, db_text(use, TARGET), db_text(use, LOCALE), &found, error)) {
        named = names_in_code(db_text(use, TARGET), &found);
    }

    json_t *row = named ? describe(named, db_text(use, LOCALE), &found) : NULL;
    json_decref(found.record);
    return row;
}

static bool list(govmark_store *store, int64_t key, const char *locale, govmark_row_visitor visit,
                 void *context, govmark_error **error)
{
    g_auto(row_spool) rows = {store};
    g_auto(db_query) uses =
        db_start(store,
                 "SELECT kind, target, locale, min(shown_in) FROM"
                 " (SELECT kind, target, locale, shown_in FROM dependencies WHERE edition = ?1"
                 "  UNION ALL SELECT NULL, block, locale, locale FROM embeds WHERE edition = ?1)"
                 " WHERE locale = ifnull(lower(?2), locale) GROUP BY locale, kind, target"
                 " ORDER BY locale <> 'en', locale, kind NULLS LAST, target",
                 DB_VALUES(DB_INT(key), DB_TEXT(locale)));
    while (db_next(&uses)) {
        json_t *row = look_up(store, &uses, error);
        if (!row)
            return false;
        spool_add(&rows, row);
    }
    return db_finish(&uses, error) && spool_show(&rows, visit, context, error);
}

bool store_list_dependencies(govmark_store *store, const json_t *edition, govmark_row_visitor visit,
                             void *context, govmark_error **error)
{
    return list(store, edition_key(edition), field_text(edition, "locale"), visit, context, error);
}

bool govmark_list_dependencies(govmark_store *store, const char *edition, const char *locale,
                               govmark_row_visitor visit, void *context, govmark_error **error)
{
    g_autoptr(json_t) record = store_get_edition(store, edition, locale, error);
    if (!record)
        return false;

    /* Each translation has a path of its own. */
    if (!locale && names_a_path(edition))
        locale = field_text(record, "locale");
    return list(store, edition_key(record), locale, visit, context, error);
}
