/* Recording editions, and the dependencies of those that are drafts or live. */
#include <string.h>

#include "render/edition.h"
#include "store/change/change.h"
#include "store/links/lists.h"

typedef struct {
    json_t *record;
    int64_t id;
    const char *locale;
    const char *content_id;
    const char *stage; /* NULL, "draft" or "live" */
    const char *text;  /* these two as in `arrival` */
    const GArray *references;
} edition_row;

static bool forget_dependencies(govmark_store *store, int64_t id, const char *locale,
                                govmark_error **error)
{
    return db_run(store, "DELETE FROM dependencies WHERE edition = ?1 AND locale = ?2",
                  DB_VALUES(DB_INT(id), DB_TEXT(locale)), error);
}

static bool save_dependencies(govmark_store *store, const edition_row *edition,
                              govmark_error **error)
{
    const GArray *references = edition->references;
    for (guint i = 0; i < references->len; i++) {
        const reference *wanted = &g_array_index(references, edition_use, i).wanted;
        if (!db_run(store,
                    "INSERT OR IGNORE INTO dependencies"
                    " (kind, target, edition, locale, content_id, stage)"
                    " VALUES (?1, ?2, ?3, ?4, ?5, ?6)",
                    DB_VALUES(DB_INT(wanted->kind), db_target(wanted), DB_INT(edition->id),
                              DB_TEXT(edition->locale), DB_TEXT(edition->content_id),
                              DB_TEXT(edition->stage)),
                    error))
            return false;
    }
    return true;
}

/* Makes way for a document's new draft or live edition. The old row stays, so its id resolves. */
static bool supersede(govmark_store *store, const edition_row *edition, govmark_error **error)
{
    int64_t old = 0;
    if (!db_number(store,
                   "SELECT id FROM editions WHERE content_id = ?1 AND locale = ?2 AND stage = ?3",
                   DB_VALUES(DB_TEXT(edition->content_id), DB_TEXT(edition->locale),
                             DB_TEXT(edition->stage)),
                   &old, error))
        return false;
    if (!old || old == edition->id)
        return true;

    return forget_dependencies(store, old, edition->locale, error) &&
           db_run(store,
                  "UPDATE editions SET stage = NULL, state = 'superseded',"
                  " record = json_set(record, '$.state', 'superseded')"
                  " WHERE id = ?1 AND locale = ?2",
                  DB_VALUES(DB_INT(old), DB_TEXT(edition->locale)), error);
}

static bool write_row(govmark_store *store, const edition_row *edition, effect what,
                      govmark_error **error)
{
    const json_t *record = edition->record;
    return db_run(
        store,
        what == CREATED
            ? "INSERT INTO editions (id, locale, content_id, stage, state, base_path, title,"
              " record, document_type) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9)"
            : "UPDATE editions SET (content_id, stage, state, base_path, title, record,"
              " document_type) = (?3, ?4, ?5, ?6, ?7, ?8, ?9) WHERE id = ?1 AND locale = ?2",
        DB_VALUES(DB_INT(edition->id), DB_TEXT(edition->locale), DB_TEXT(edition->content_id),
                  DB_TEXT(edition->stage), DB_TEXT(field_text(record, "state")),
                  DB_TEXT(field_text(record, "base_path")), DB_TEXT(field_text(record, "title")),
                  DB_TEXT(edition->text), DB_TEXT(field_text(record, "document_type"))),
        error);
}

static bool edition_save(govmark_change *change, const edition_row *edition, effect what,
                         govmark_error **error)
{
    govmark_store *store = change->store;
    if (what == CHANGED && !forget_dependencies(store, edition->id, edition->locale, error))
        return false;
    return (!edition->stage || supersede(store, edition, error)) &&
           write_row(store, edition, what, error) &&
           (!edition->stage || save_dependencies(store, edition, error)) &&
           edition_links_save(store, edition->record, error) &&
           affected_touch_edition(change, edition->id, edition->content_id, edition->locale, error);
}

static bool edition_remove(govmark_store *store, const edition_row *edition, govmark_error **error)
{
    return db_run(store, "DELETE FROM editions WHERE id = ?1 AND locale = ?2",
                  DB_VALUES(DB_INT(edition->id), DB_TEXT(edition->locale)), error);
}

/* The order of keys is no difference, but equal text saves parsing the stored record. */
static bool is_same(db_query *stored, int column, const edition_row *edition)
{
    if (g_strcmp0(db_text(stored, column), edition->text) == 0)
        return true;
    g_autoptr(json_t) old = db_parse(stored, column);
    return json_equal(old, edition->record);
}

/* Finds what recording the edition amounts to, and touches the document that it was part of. */
static bool compare_with_stored(govmark_change *change, const edition_row *edition, effect *what,
                                govmark_error **error)
{
    g_auto(db_query) stored = db_start(
        change->store, "SELECT content_id, record FROM editions WHERE id = ?1 AND locale = ?2",
        DB_VALUES(DB_INT(edition->id), DB_TEXT(edition->locale)));
    if (!db_next(&stored))
        *what = edition->text ? CREATED : UNCHANGED;
    else if (!edition->text)
        *what = DELETED;
    else
        *what = is_same(&stored, 1, edition) ? UNCHANGED : CHANGED;

    if ((*what == CHANGED || *what == DELETED) &&
        !affected_touch_edition(change, edition->id, db_text(&stored, 0), edition->locale, error))
        return false;
    return db_finish(&stored, error);
}

void edition_prepare(arrival *self)
{
    const json_t *record = self->record;
    if (!field_is(record, "type", "edition") || json_object_get(record, "deleted"))
        return;
    self->text = json_dumps(record, JSON_COMPACT);
    if (edition_get_stage(record) != STAGE_NONE)
        self->references = edition_uses(record, &self->refusal);
}

bool edition_record(govmark_change *change, arrival *prepared, govmark_error **error)
{
    static const char *const stages[] = {[STAGE_DRAFT] = "draft", [STAGE_LIVE] = "live"};
    json_t *record = prepared->record;
    if (prepared->refusal)
        return error_propagate(error, g_steal_pointer(&prepared->refusal));

    edition_row edition = {
        .record = record,
        .id = field_number(record, "id"),
        .locale = field_text(record, "locale"),
        .content_id = field_text(record, "content_id"),
        .stage = stages[edition_get_stage(record)],
        .text = prepared->text,
        .references = prepared->references,
    };

    effect what = UNCHANGED;
    if (!compare_with_stored(change, &edition, &what, error))
        return false;
    change->counts[what]++;
    if (what == UNCHANGED)
        return true;
    return what == DELETED ? edition_remove(change->store, &edition, error)
                           : edition_save(change, &edition, what, error);
}
