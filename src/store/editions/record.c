/* Recording an edition, and the dependencies of one that is a draft or live. */
#include <string.h>

#include "render/edition.h"
#include "render/edition_blocks.h"
#include "store/change/change.h"
#include "store/links/lists.h"

/* ---- What it uses ---- */

static bool forget_uses(govmark_store *store, int64_t key, const char *locale,
                        govmark_error **error)
{
    const db_value *row = DB_VALUES(DB_INT(key), DB_TEXT(locale));
    return db_run(store, "DELETE FROM dependencies WHERE edition = ?1 AND locale = ?2", row,
                  error) &&
           db_run(store, "DELETE FROM embeds WHERE edition = ?1 AND locale = ?2", row, error);
}

static bool save_dependencies(govmark_store *store, const prepared_edition *edition,
                              govmark_error **error)
{
    for (guint i = 0; edition->uses && i < edition->uses->len; i++) {
        const edition_use *use = &g_array_index(edition->uses, edition_use, i);
        if (!db_run(store,
                    "INSERT OR IGNORE INTO dependencies"
                    " (kind, target, edition, locale, content_id, stage, shown_in)"
                    " VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7)",
                    DB_VALUES(DB_INT(use->wanted.kind), db_target(&use->wanted),
                              DB_INT(edition->key), DB_TEXT(edition->locale),
                              DB_TEXT(edition->content_id), DB_TEXT(edition->stage),
                              DB_TEXT(use->locale)),
                    error))
            return false;
    }
    return true;
}

static bool save_embeds(govmark_store *store, const prepared_edition *edition,
                        govmark_error **error)
{
    return json_array_size(edition->blocks) == 0 ||
           db_run(
               store, "INSERT OR IGNORE INTO embeds SELECT value, ?2, ?3 FROM json_each(?1)",
               DB_VALUES(DB_JSON(edition->blocks), DB_INT(edition->key), DB_TEXT(edition->locale)),
               error);
}

/* ---- Its row ---- */

static bool remove_row(govmark_store *store, int64_t key, const char *locale, govmark_error **error)
{
    return db_run(store, "DELETE FROM editions WHERE id = ?1 AND locale = ?2",
                  DB_VALUES(DB_INT(key), DB_TEXT(locale)), error);
}

bool edition_retire(govmark_store *store, int64_t key, const char *locale, govmark_error **error)
{
    if (key < 0)
        return remove_row(store, key, locale, error);
    return forget_uses(store, key, locale, error) &&
           db_run(store,
                  "UPDATE editions SET stage = NULL, state = 'superseded',"
                  " record = json_set(record, '$.state', 'superseded')"
                  " WHERE id = ?1 AND locale = ?2",
                  DB_VALUES(DB_INT(key), DB_TEXT(locale)), error);
}

/* Makes way for a document's new draft or live edition. */
static bool retire_rival(govmark_store *store, const prepared_edition *edition,
                         govmark_error **error)
{
    int64_t rival = 0;
    if (!db_number(store,
                   "SELECT id FROM editions WHERE content_id = ?1 AND locale = ?2 AND stage = ?3",
                   DB_VALUES(DB_TEXT(edition->content_id), DB_TEXT(edition->locale),
                             DB_TEXT(edition->stage)),
                   &rival, error))
        return false;
    return !rival || rival == edition->key || edition_retire(store, rival, edition->locale, error);
}

static bool write_row(govmark_store *store, const prepared_edition *edition, effect what,
                      govmark_error **error)
{
    const json_t *record = edition->record;
    return db_run(
        store,
        what == CREATED
            ? "INSERT INTO editions (id, locale, content_id, stage, state, base_path, title,"
              " record, document_type, alias)"
              " VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, lower(?10))"
            : "UPDATE editions SET (content_id, stage, state, base_path, title, record,"
              " document_type, alias) = (?3, ?4, ?5, ?6, ?7, ?8, ?9, lower(?10))"
              " WHERE id = ?1 AND locale = ?2",
        DB_VALUES(DB_INT(edition->key), DB_TEXT(edition->locale), DB_TEXT(edition->content_id),
                  DB_TEXT(edition->stage), DB_TEXT(field_text(record, "state")),
                  DB_TEXT(field_text(record, "base_path")), DB_TEXT(field_text(record, "title")),
                  DB_TEXT(edition->text), DB_TEXT(field_text(record, "document_type")),
                  DB_TEXT(edition_block_alias(record))),
        error);
}

static bool save(govmark_change *change, const prepared_edition *edition, effect what,
                 govmark_error **error)
{
    govmark_store *store = change->store;
    if (what == CHANGED && !forget_uses(store, edition->key, edition->locale, error))
        return false;
    return retire_rival(store, edition, error) && write_row(store, edition, what, error) &&
           save_dependencies(store, edition, error) && save_embeds(store, edition, error) &&
           edition_links_save(change, edition, error);
}

/* ---- What recording it amounts to ---- */

/* The order of keys is no difference, but equal text saves parsing the stored record. */
static bool is_same(db_query *stored, int column, const prepared_edition *edition)
{
    if (g_strcmp0(db_text(stored, column), edition->text) == 0)
        return true;
    g_autoptr(json_t) old = db_parse(stored, column);
    return json_equal(old, edition->record);
}

/* Other tables number their rows too, and such a page would take the edition's place and links. */
static bool check_number_is_its_own(const prepared_edition *edition, const char *owner,
                                    govmark_error **error)
{
    if (!edition->content_id || strcmp(owner, edition->content_id) == 0)
        return true;
    return fail(
        error, GOVMARK_ERROR_INPUT,
        "id: edition %jd belongs to %s, not %s; a page that is not an edition, such as an "
        "HTML attachment, goes in a document record with no id, and if the stored page is one, "
        "deleting edition %jd frees the number",
        (intmax_t)edition->key, owner, edition->content_id, (intmax_t)edition->key);
}

static effect compare_with_stored(db_query *stored, const prepared_edition *edition)
{
    enum { CONTENT_ID, IN_THIS_LOCALE, RECORD };
    bool is_stored =
        db_next(stored) &&
        check_number_is_its_own(edition, db_text(stored, CONTENT_ID), &stored->error) &&
        db_int(stored, IN_THIS_LOCALE);
    if (!edition->text)
        return is_stored ? DELETED : UNCHANGED;
    if (!is_stored)
        return CREATED;
    return is_same(stored, RECORD, edition) ? UNCHANGED : CHANGED;
}

bool edition_record(govmark_change *change, const prepared_edition *edition, effect *what,
                    govmark_error **error)
{
    db_query stored = db_start(change->store,
                               "SELECT content_id, locale = ?2, record FROM editions WHERE id = ?1"
                               " AND locale = ifnull("
                               "  (SELECT locale FROM editions WHERE id = ?1 AND locale = ?2),"
                               "  (SELECT locale FROM editions WHERE id = ?1))",
                               DB_VALUES(DB_INT(edition->key), DB_TEXT(edition->locale)));
    *what = compare_with_stored(&stored, edition);
    g_autofree char *content_id =
        g_strdup(*what == DELETED ? db_text(&stored, 0) : edition->content_id);
    if (!db_finish(&stored, error))
        return false;
    if (*what == UNCHANGED)
        return true;

    if (!affected_touch_edition(change, edition->key, content_id, edition->locale, error))
        return false;
    return *what == DELETED ? remove_row(change->store, edition->key, edition->locale, error)
                            : save(change, edition, *what, error);
}
