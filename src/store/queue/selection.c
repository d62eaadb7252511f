/* The pages that an operator asks for, gathered in a temporary table so that memory stays flat. */
#include <string.h>

#include "store/db.h"
#include "store/queue/queue.h"

/* ?1 is a folder, whose copies of pages that are no longer live are there to be removed. */
#define EVERY_PAGE                                                                                 \
    "SELECT content_id, locale FROM editions WHERE stage = 'live' OR stage = 'draft' AND ?1 IS "   \
    "NULL"                                                                                         \
    " UNION SELECT content_id, locale FROM pages_sent WHERE ?1 IS NOT NULL AND target = ?1"

bool selection_start(govmark_store *store, govmark_error **error)
{
    return db_script(store,
                     "CREATE TEMP TABLE IF NOT EXISTS selected"
                     " (content_id, locale, priority, draft_only, cause, actor);"
                     "DELETE FROM selected",
                     error);
}

bool selection_list_pages(govmark_store *store, const char *folder, govmark_row_visitor visit,
                          void *context, govmark_error **error)
{
    return db_report(store, EVERY_PAGE, DB_VALUES(DB_TEXT(folder)), visit, context, error);
}

bool selection_add(govmark_store *store, const job_request *page, govmark_error **error)
{
    return db_run(store, "INSERT INTO selected VALUES (?1, ?2, ?3, ?4, ?5, ?6)",
                  DB_VALUES(DB_TEXT(page->content_id), DB_TEXT(page->locale),
                            DB_INT(page->priority), DB_INT(page->draft_only), DB_TEXT(page->cause),
                            DB_TEXT(page->actor)),
                  error);
}

bool selection_add_all(govmark_store *store, const char *folder, const char *actor,
                       govmark_error **error)
{
    return db_run(store,
                  "INSERT INTO selected SELECT *, ?2, false, 'all pages requested', ?3"
                  " FROM (" EVERY_PAGE ")",
                  DB_VALUES(DB_TEXT(folder), DB_INT(PRIORITY_BULK), DB_TEXT(actor)), error);
}

bool selection_add_contact(govmark_store *store, const char *contact, const char *actor,
                           govmark_error **error)
{
    reference wanted;
    contact_names names;
    if (!contact_reference(contact, &wanted, error) ||
        !contact_find_names(store, &wanted, &names, error) ||
        !db_run(store,
                "INSERT INTO selected SELECT content_id, locale, ?3, max(stage) = 'draft',"
                " 'pages of contact ' || ifnull(?1, ?2) || ' requested', ?4 FROM dependencies"
                " WHERE kind = 1 AND target = ?1 OR kind = 2 AND target = ?2"
                " GROUP BY content_id, locale",
                DB_VALUES(DB_NAMES(names), DB_INT(PRIORITY_CHANGE), DB_TEXT(actor)), error))
        return false;

    /* Pages may embed a contact that is missing. With neither, the id was mistyped. */
    bool is_known = db_changes(store) > 0;
    if (!is_known && !db_exists(store, "SELECT 1 FROM contacts WHERE id = ?1 OR content_id = ?2",
                                DB_VALUES(DB_NAMES(names)), &is_known, error))
        return false;
    return is_known || contact_not_found(store, &names, NULL, error);
}

bool selection_add_edition(govmark_store *store, const char *edition, const char *actor,
                           govmark_error **error)
{
    reference wanted;
    if (!store_name_edition(store, edition, &wanted, error) ||
        !db_run(store,
                "INSERT INTO selected SELECT DISTINCT content_id, locale, ?2,"
                " id = ?1 AND stage IS 'draft',"
                " 'edition ' || ?1 || ' requested', ?3 FROM editions"
                " WHERE id = ?1 OR content_id = ?1",
                DB_VALUES(db_target(&wanted), DB_INT(PRIORITY_CHANGE), DB_TEXT(actor)), error))
        return false;
    return db_changes(store) > 0 ||
           fail(error, GOVMARK_ERROR_NOT_FOUND, "there is no edition %s", edition);
}

#define JUDGE_AFRESH                                                                               \
    "UPDATE queue SET status = 'waiting', reason = NULL, forced_by = ifnull(?1, forced_by)"

bool selection_queue(govmark_store *store, int64_t forced_by, govmark_error **error)
{
    g_auto(db_query) pages = db_start(store, "SELECT * FROM selected", NULL);
    while (db_next(&pages)) {
        job_request request = {
            .kind = JOB_PAGE,
            .content_id = db_text(&pages, 0),
            .locale = db_text(&pages, 1),
            .priority = (job_priority)db_int(&pages, 2),
            .draft_only = db_int(&pages, 3),
            .cause = db_text(&pages, 4),
            .actor = db_text(&pages, 5),
        };
        if (!store_enqueue(store, &request, error))
            return false;
    }
    return db_finish(&pages, error) &&
           db_run(store,
                  JUDGE_AFRESH
                  " WHERE (?1 IS NOT NULL OR status = 'held') AND kind = 'page' AND"
                  " (content_id, locale) IN (SELECT +content_id, +locale FROM selected)",
                  DB_VALUES(db_id(forced_by)), error);
}

bool queue_force_all(const queue_worker *worker, govmark_error **error)
{
    return db_run(worker->store, JUDGE_AFRESH, DB_VALUES(DB_INT(worker->id)), error);
}

bool selection_preview(govmark_store *store, bool with_held, govmark_row_visitor visit,
                       void *context, govmark_error **error)
{
    return db_report(
        store,
        "SELECT kind, content_id, nullif(locale, '') AS locale,"
        " (SELECT base_path FROM editions WHERE content_id = +work.content_id"
        "  AND +work.locale IN (locale, '') ORDER BY stage DESC, locale <> 'en') AS base_path,"
        " group_concat(cause, '; ') AS cause"
        " FROM (SELECT kind, content_id, locale, priority, cause FROM queue"
        "   JOIN queue_causes ON job = id WHERE status = 'waiting' OR ?1"
        "  UNION SELECT 'page', content_id, locale, priority, cause FROM selected) AS work"
        " GROUP BY kind, content_id, locale ORDER BY min(priority), base_path",
        DB_VALUES(DB_INT(with_held)), visit, context, error);
}
