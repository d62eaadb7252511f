/* What is remembered about sending a page: its plan while it is part-way, and then its receipt. */
#include <string.h>

#include "store/db.h"
#include "store/queue/queue.h"

bool queue_get_plan(govmark_store *store, int64_t job, json_t **plan, govmark_error **error)
{
    return db_json(store, "SELECT plan FROM plans WHERE job = ?1", DB_VALUES(DB_INT(job)), plan,
                   error);
}

bool queue_set_plan(govmark_store *store, int64_t job, const json_t *plan, govmark_error **error)
{
    return plan ? db_run(store, "INSERT OR REPLACE INTO plans VALUES (?1, ?2)",
                         DB_VALUES(DB_INT(job), DB_JSON(plan)), error)
                : db_run(store, "DELETE FROM plans WHERE job = ?1", DB_VALUES(DB_INT(job)), error);
}

bool queue_note_live_sent(govmark_store *store, const queued_job *job, const char *remark,
                          govmark_error **error)
{
    return store_log_job(store, job->id, job->generation, "republished", remark, error) &&
           db_run(store, "UPDATE queue SET send_live = 0 WHERE id = ?1 AND generation = ?2",
                  DB_VALUES(DB_INT(job->id), DB_INT(job->generation)), error);
}

bool queue_keep_draft(govmark_store *store, int64_t job, govmark_error **error)
{
    g_autoptr(json_t) plan = NULL;
    if (!queue_get_plan(store, job, &plan, error))
        return false;
    const json_t *draft = json_object_get(plan, "saved_draft");
    return !draft ||
           (store_log_job(store, job, G_MAXINT64, "draft kept",
                          "the draft that the API had before is under \"old\" in this entry's JSON",
                          error) &&
            db_run(store, "UPDATE history SET old_record = ?1 WHERE id = last_insert_rowid()",
                   DB_VALUES(DB_JSON(draft)), error));
}

bool store_find_translation_at(govmark_store *store, const queued_job *job, const char *base_path,
                               bool or_live, json_t **edition, govmark_error **error)
{
    return db_row(store,
                  "SELECT max(id, 0) AS id, content_id, locale FROM editions"
                  " WHERE content_id = ?1 AND locale <> ?2"
                  " AND base_path = ?3 AND (stage = 'draft' OR stage = 'live' AND ?4)",
                  DB_VALUES(DB_TEXT(job->content_id), DB_TEXT(job->locale), DB_TEXT(base_path),
                            DB_INT(or_live)),
                  edition, error);
}

bool store_list_live_pages(govmark_store *store, govmark_row_visitor visit, void *context,
                           govmark_error **error)
{
    return db_report(store,
                     "SELECT content_id, locale FROM editions WHERE stage = 'live'"
                     " ORDER BY base_path, content_id, locale",
                     NULL, visit, context, error);
}

json_t *store_list_pages_at(govmark_store *store, const char *base_path, govmark_error **error)
{
    json_t *pages = NULL;
    bool listed = db_json(store,
                          "SELECT json_group_array(json_object('content_id', content_id,"
                          " 'locale', locale, 'is_live', is_live)) FROM"
                          " (SELECT content_id, locale, max(stage IS 'live') AS is_live"
                          "  FROM editions WHERE base_path = ?1 GROUP BY content_id, locale)",
                          DB_VALUES(DB_TEXT(base_path)), &pages, error);
    return listed ? pages : NULL;
}

bool store_has_had_path(govmark_store *store, const reference *page, const char *base_path,
                        bool *has_had, govmark_error **error)
{
    return db_exists(store,
                     "SELECT 1 FROM editions WHERE base_path = ?1 AND content_id IN"
                     " (SELECT ?2 UNION SELECT content_id FROM editions WHERE id = ?2)",
                     DB_VALUES(DB_TEXT(base_path), db_target(page)), has_had, error);
}

bool queue_has_cause(govmark_store *store, const char *content_id, const char *locale,
                     const char *cause, bool *has_cause, govmark_error **error)
{
    return db_exists(store,
                     "SELECT 1 FROM queue CROSS JOIN queue_causes ON job = id"
                     " WHERE content_id = ?1 AND locale = ?2 AND substr(cause, -length(?3)) = ?3",
                     DB_VALUES(DB_TEXT(content_id), DB_TEXT(locale), DB_TEXT(cause)), has_cause,
                     error);
}

json_t *store_get_receipt(govmark_store *store, const char *content_id, const char *locale,
                          const char *target_name, govmark_error **error)
{
    json_t *receipt = NULL;
    if (!db_json(store,
                 "SELECT receipt FROM pages_sent WHERE content_id = ?1 AND locale = ?2"
                 " AND target = ifnull(?3, target) ORDER BY target DESC LIMIT 1",
                 DB_VALUES(DB_TEXT(content_id), DB_TEXT(locale), DB_TEXT(target_name)), &receipt,
                 error))
        return NULL;
    return receipt ? receipt : json_object();
}

bool store_set_receipt(govmark_store *store, const queued_job *job, const char *target_name,
                       const json_t *receipt, govmark_error **error)
{
    return db_run(store,
                  json_object_size(receipt)
                      ? "INSERT OR REPLACE INTO pages_sent VALUES (?1, ?2, ?3, ?4)"
                      : "DELETE FROM pages_sent WHERE (content_id, locale, target) = (?1, ?2, ?3)"
                        " AND ?4 IS NOT NULL",
                  DB_VALUES(DB_TEXT(job->content_id), DB_TEXT(job->locale), DB_TEXT(target_name),
                            DB_JSON(receipt)),
                  error);
}
