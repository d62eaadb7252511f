#include "store/db.h"

bool store_enqueue(govmark_store *store, const job_request *request, govmark_error **error)
{
    bool is_page = request->kind == JOB_PAGE;
    db_value kind = DB_TEXT(is_page ? "page" : "link_set");
    db_value content_id = DB_TEXT(request->content_id);
    db_value locale = DB_TEXT(is_page ? request->locale : "");

    return db_run(store,
                  "INSERT INTO queue (kind, content_id, locale, priority, send_live, queued_at)"
                  " VALUES (?1, ?2, ?3, ?4, ?5, " SQL_NOW ")"
                  " ON CONFLICT (content_id, locale, kind) DO UPDATE SET"
                  "  generation = generation + 1,"
                  "  priority = min(priority, ?4),"
                  "  send_live = max(send_live, ?5),"
                  "  looked_at = 0,"
                  "  status = iif(status = 'failed', 'waiting', status),"
                  "  reason = iif(status = 'failed', NULL, reason)",
                  DB_VALUES(kind, content_id, locale, DB_INT(request->priority),
                            DB_INT(!request->draft_only)),
                  error) &&
           db_run(store,
                  "INSERT INTO queue_causes (job, generation, at, cause, actor)"
                  " SELECT id, generation, " SQL_NOW ", ?4, ?5 FROM queue"
                  " WHERE kind = ?1 AND content_id = ?2 AND locale = ?3",
                  DB_VALUES(kind, content_id, locale, DB_TEXT(request->cause),
                            DB_TEXT(request->actor)),
                  error);
}

bool store_log_job(govmark_store *store, int64_t job, int64_t generation, const char *outcome,
                   const char *reason, govmark_error **error)
{
    return db_run(
        store,
        "INSERT INTO history (at, kind, content_id, locale, outcome, reason, causes)"
        " SELECT " SQL_NOW ", kind, content_id, nullif(locale, ''), ?3, ?4,"
        "  (SELECT json_group_array(json_object('at', at, 'cause', cause, 'actor', actor))"
        "   FROM (SELECT max(at) AS at, cause, actor FROM queue_causes"
        "    WHERE job = ?1 AND generation <= ?2 GROUP BY cause, actor ORDER BY max(generation)))"
        " FROM queue WHERE id = ?1",
        DB_VALUES(DB_INT(job), DB_INT(generation), DB_TEXT(outcome), DB_TEXT(reason)), error);
}
