/*
 * From what a change touched to the pages that it affects. Both lists are temporary tables, which
 * SQLite spills to disk, so memory stays flat however long they grow.
 */
#include <string.h>

#include "render/edition.h"
#include "render/edition_fields.h"
#include "store/change/change.h"
#include "store/change/diff.h"

/* ---- What was touched ---- */

bool affected_start(govmark_change *change, govmark_error **error)
{
    if (!db_exists(change->before, "SELECT 1 FROM editions", NULL, &change->had_editions, error))
        return false;
    return db_script(change->store,
                     "CREATE TEMP TABLE IF NOT EXISTS touched_contacts (id, content_id);"
                     "CREATE TEMP TABLE IF NOT EXISTS touched_editions (id, content_id, locale);"
                     "CREATE TEMP TABLE IF NOT EXISTS affected"
                     " (edition, content_id, locale, stage, cause);"
                     "DELETE FROM touched_contacts; DELETE FROM touched_editions",
                     error);
}

bool affected_touch_contact(govmark_change *change, const contact_names *names,
                            govmark_error **error)
{
    return db_run(change->store, "INSERT INTO touched_contacts VALUES (?1, ?2)",
                  DB_VALUES(DB_NAMES(*names)), error);
}

bool affected_touch_edition(govmark_change *change, int64_t id, const char *content_id,
                            const char *locale, govmark_error **error)
{
    /* Into a store with no pages every document is new, and no page was waiting for it. */
    return !change->had_editions ||
           db_run(change->store, "INSERT INTO touched_editions VALUES (?1, ?2, ?3)",
                  DB_VALUES(DB_INT(id), DB_TEXT(content_id), DB_TEXT(locale)), error);
}

/* ---- Finding the pages ---- */

static bool add_dependents(govmark_change *change, const reference *wanted, const char *locale,
                           const char *cause, govmark_error **error)
{
    return db_run(
        change->store,
        "INSERT INTO affected SELECT edition, content_id, locale, stage, ?4"
        " FROM dependencies WHERE kind = ?1 AND target = ?2 AND shown_in = ?3",
        DB_VALUES(DB_INT(wanted->kind), db_target(wanted), DB_TEXT(locale), DB_TEXT(cause)), error);
}

/* A page that arrives together with its target was never published without it. */
static bool add_waiting_dependents(govmark_change *change, const reference *wanted,
                                   const char *locale, const char *cause, govmark_error **error)
{
    g_auto(db_query) waiting =
        db_start(change->before,
                 "SELECT DISTINCT content_id, locale FROM dependencies"
                 " WHERE kind = ?1 AND target = ?2 AND shown_in = ?3",
                 DB_VALUES(DB_INT(wanted->kind), db_target(wanted), DB_TEXT(locale)));
    while (db_next(&waiting))
        if (!db_run(
                change->store,
                "INSERT INTO affected SELECT edition, d.content_id, d.locale, d.stage, ?4"
                " FROM editions AS e CROSS JOIN dependencies AS d"
                "  ON (kind, target, edition, d.locale, shown_in) = (?1, ?2, e.id, e.locale, ?3)"
                " WHERE e.content_id = ?5 AND e.locale = ?6 AND e.stage IS NOT NULL",
                DB_VALUES(DB_INT(wanted->kind), db_target(wanted), DB_TEXT(locale), DB_TEXT(cause),
                          DB_TEXT(db_text(&waiting, 0)), DB_TEXT(db_text(&waiting, 1))),
                error))
            return false;
    return db_finish(&waiting, error);
}

static bool add_if_different(govmark_change *change, const reference *wanted, const char *locale,
                             govmark_error **error)
{
    reading now;
    if (!reading_compare(change, wanted, locale, &now, error))
        return false;
    g_autofree char *cause = now.cause;
    if (!cause)
        return true;
    return now.appears ? add_waiting_dependents(change, wanted, locale, cause, error)
                       : add_dependents(change, wanted, locale, cause, error);
}

/* Each name of each touched record, once for each locale in which some page uses it. */
static const char USED_TARGETS[] =
    "WITH names (kind, target) AS ("
    " SELECT 1, id FROM touched_contacts UNION"
    " SELECT 2, content_id FROM touched_contacts UNION"
    " SELECT 3, id FROM touched_editions UNION"
    " SELECT 3, id FROM editions"
    "  WHERE content_id IN (SELECT +content_id FROM touched_editions) UNION"
    " SELECT 4, content_id FROM touched_editions)"
    "SELECT DISTINCT d.kind, d.target, d.shown_in FROM names CROSS JOIN dependencies AS d"
    " ON d.kind = names.kind AND d.target = +names.target";

static bool find_affected(govmark_change *change, govmark_error **error)
{
    if (!db_run(change->store, "DELETE FROM affected", NULL, error))
        return false;
    if (!change->queueing)
        return true;

    g_auto(db_query) targets = db_start(change->store, USED_TARGETS, NULL);
    while (db_next(&targets)) {
        reference wanted = db_reference(&targets, 0);
        if (!add_if_different(change, &wanted, db_text(&targets, 2), error))
            return false;
    }
    return db_finish(&targets, error);
}

static bool count_affected(govmark_change *change, govmark_error **error)
{
    return db_number(change->store, "SELECT count(DISTINCT content_id || locale) FROM affected",
                     NULL, &change->queued, error);
}

/* ---- Previewing ---- */

static char *diff_in_format(govmark_change *change, const json_t *edition, govmark_format format,
                            govmark_error **error)
{
    g_autofree char *old = edition_format(edition, &change->before->resolver, format, error);
    g_autofree char *new =
        old ? edition_format(edition, &change->store->resolver, format, error) : NULL;
    return new ? diff_lines(old, new) : NULL;
}

/* A link that has moved reads the same as text, so its HTML is compared. */
static char *diff_edition(govmark_change *change, const json_t *edition, govmark_error **error)
{
    g_autofree char *diff = diff_in_format(change, edition, GOVMARK_FORMAT_TEXT, error);
    if (diff && !*diff)
        return diff_in_format(change, edition, GOVMARK_FORMAT_HTML, error);
    return g_steal_pointer(&diff);
}

bool affected_preview(govmark_change *change, govmark_row_visitor visit, void *context,
                      govmark_error **error)
{
    if (!find_affected(change, error) || !count_affected(change, error))
        return false;

    g_auto(db_query) rows =
        db_start(change->store,
                 "SELECT record, number AS id, e.content_id AS content_id, e.locale AS locale, "
                 "state, base_path,"
                 " title, cause FROM (SELECT edition, locale, group_concat(cause, '; ') AS cause"
                 "  FROM (SELECT DISTINCT edition, locale, cause FROM affected)"
                 "  GROUP BY edition, locale) AS a"
                 " CROSS JOIN editions AS e ON e.id = +a.edition AND e.locale = +a.locale",
                 NULL);
    for (bool more = true; more && db_next(&rows);) {
        g_autoptr(json_t) edition = db_parse(&rows, 0);
        g_autofree char *diff = diff_edition(change, edition, error);
        if (!diff) {
            g_autofree char *name = edition_name(edition);
            return error_prefix(error, "%s", name);
        }

        json_t *row = db_columns(&rows, 1);
        json_object_set_new(row, "relation", json_string("embedding"));
        json_object_set_new(row, "diff", json_string(diff));
        more = row_visit(row, visit, context);
    }
    return db_finish(&rows, error);
}

/* ---- Queueing ---- */

static bool is_same(const json_t *old, const json_t *new)
{
    return old == new || json_equal(old, new);
}

/* Without numbers, a draft cannot be told from the one that has followed it. */
static bool is_same_number(const json_t *old, const json_t *new)
{
    return json_equal(json_object_get(old, "id"), json_object_get(new, "id"));
}

/* The proof lets an edition that has "changed" add a contact, so a new title must not count. */
static char *describe_change(const json_t *old, const json_t *new)
{
    g_autofree char *name = edition_name(new ? new : old);
    bool is_as_it_was = new &&is_same_number(old, new) && edition_has_same_govspeak(old, new);
    return g_strconcat(name, is_as_it_was ? " was recorded again" : " changed", NULL);
}

/* A queued page whose editions have changed starts afresh, even if it was held or had failed. */
static bool wake_job(govmark_change *change, int64_t job, const char *content_id,
                     const char *locale, govmark_error **error)
{
    g_autoptr(json_t) old_live = NULL;
    g_autoptr(json_t) old_draft = NULL;
    g_autoptr(json_t) live = NULL;
    g_autoptr(json_t) draft = NULL;
    if (!store_get_document(change->before, content_id, locale, &old_live, &old_draft, error) ||
        !store_get_document(change->store, content_id, locale, &live, &draft, error))
        return false;
    if (is_same(old_live, live) && is_same(old_draft, draft))
        return true;

    g_autofree char *cause = is_same(old_live, live) ? describe_change(old_draft, draft)
                                                     : describe_change(old_live, live);

    /* A draft that was out of date is no less so for having been published. */
    bool draft_went_live =
        live && old_draft && !is_same(old_live, live) && !is_same_number(old_draft, draft);
    job_request request = {JOB_PAGE,         content_id, locale,       PRIORITY_BULK,
                           !draft_went_live, cause,      change->actor};
    return store_enqueue(change->store, &request, error) &&
           db_run(change->store, "UPDATE queue SET status = 'waiting', reason = NULL WHERE id = ?1",
                  DB_VALUES(DB_INT(job)), error);
}

/* Those that are queued, and those where someone else may have published govmark's copy. */
static const char PAGES_TO_WAKE[] =
    "SELECT q.id, t.content_id, t.locale FROM touched_editions AS t CROSS JOIN queue AS q"
    " ON q.content_id = +t.content_id AND q.locale = +t.locale AND q.kind = 'page'"
    " UNION SELECT 0, t.content_id, t.locale FROM touched_editions AS t CROSS JOIN pages_sent AS s"
    " ON (s.content_id, s.locale, s.target) = (+t.content_id, +t.locale, 'api')"
    " WHERE json_extract(receipt, '$.doubted')";

static bool wake_jobs(govmark_change *change, govmark_error **error)
{
    g_auto(db_query) jobs = db_start(change->store, PAGES_TO_WAKE, NULL);
    while (db_next(&jobs))
        if (!wake_job(change, db_int(&jobs, 0), db_text(&jobs, 1), db_text(&jobs, 2), error))
            return false;
    return db_finish(&jobs, error);
}

bool affected_queue(govmark_change *change, govmark_error **error)
{
    if (!wake_jobs(change, error) || !find_affected(change, error) ||
        !count_affected(change, error))
        return false;

    g_auto(db_query) pages = db_start(change->store,
                                      "SELECT content_id, locale, max(stage) = 'draft', cause"
                                      " FROM affected GROUP BY content_id, locale, cause",
                                      NULL);
    change_show_progress(change);
    while (db_next(&pages)) {
        job_request request = {
            .kind = JOB_PAGE,
            .content_id = db_text(&pages, 0),
            .locale = db_text(&pages, 1),
            .priority = PRIORITY_CHANGE,
            .draft_only = db_int(&pages, 2),
            .cause = db_text(&pages, 3),
            .actor = change->actor,
        };
        if (!store_enqueue(change->store, &request, error))
            return false;
    }
    return db_finish(&pages, error);
}
