#include "store/links/changes.h"

#include "store/links/judging.h"
#include "store/links/lists.h"
#include "store/links/reads.h"

#define JOB_OF_LINK_SET                                                                            \
    "(SELECT id FROM queue WHERE content_id = ?1 AND locale = '' AND kind = 'link_set')"

/* The types that `lists` names as the API would hold them: without links to links, or repeats. */
static json_t *read_lists(govmark_store *store, const char *content_id, json_t *lists,
                          govmark_error **error)
{
    g_autoptr(GStringChunk) text = g_string_chunk_new(1024);
    g_autoptr(GArray) links = g_array_new(false, false, sizeof(stored_link));
    if (!links_from(store, content_id, text, links, error))
        return NULL;

    json_t *stored = json_object(), *list;
    const char *type;
    json_object_foreach (lists, type, list) {
        g_autoptr(GHashTable) listed = g_hash_table_new(g_str_hash, g_str_equal);
        json_object_set_new(stored, type, list = json_array());
        for (guint i = 0; i < links->len; i++) {
            const stored_link *link = &g_array_index(links, stored_link, i);
            if (link->origin == LINK_IN_SET && g_str_equal(link->type, type) &&
                g_hash_table_add(listed, (char *)link->far_end))
                json_array_append_new(list, json_string(link->far_end));
        }
    }
    return stored;
}

/* A list that was queued earlier may have been sent by now, so it joins those replaced. */
static bool queue_lists(govmark_store *store, const char *content_id, const json_t *old,
                        const json_t *wanted, govmark_error **error)
{
    return db_run(store,
                  "INSERT INTO link_changes (job, link_type, wanted, replaces)"
                  " SELECT " JOB_OF_LINK_SET ", key, new.value, json_array(json(old.value))"
                  " FROM json_each(?2) AS old JOIN json_each(?3) AS new USING (key) WHERE true"
                  " ON CONFLICT DO UPDATE SET wanted = excluded.wanted, replaces ="
                  "  (SELECT json_group_array(json(value)) FROM"
                  "   (SELECT value FROM json_each(replaces) UNION SELECT wanted"
                  "    UNION SELECT value FROM json_each(excluded.replaces)))",
                  DB_VALUES(DB_TEXT(content_id), DB_JSON(old), DB_JSON(wanted)), error);
}

/* Setting a list again is one way to answer a hold, so the job is judged afresh. */
static bool release_job(govmark_store *store, const char *content_id, govmark_error **error)
{
    return db_run(store,
                  "UPDATE queue SET status = 'waiting', reason = NULL WHERE id = " JOB_OF_LINK_SET,
                  DB_VALUES(DB_TEXT(content_id)), error);
}

static bool save_and_queue(govmark_store *store, const job_request *job, json_t *lists,
                           govmark_error **error)
{
    const char *id = job->content_id;
    bool is_link = false;
    effect unused;
    g_autoptr(json_t) old = read_lists(store, id, lists, error);
    if (!old || !link_set_save(store, NULL, id, lists, &unused, error) ||
        !new_links_judge(store, error))
        return false;
    if (!db_exists(store, "SELECT 1 FROM link_ids WHERE id = ?1", DB_VALUES(DB_TEXT(id)), &is_link,
                   error))
        return false;
    if (is_link)
        return true;

    g_autoptr(json_t) wanted = read_lists(store, id, lists, error);
    if (!wanted || !store_enqueue(store, job, error))
        return false;
    return release_job(store, id, error) && queue_lists(store, id, old, wanted, error);
}

bool link_changes_make(govmark_store *store, const char *id, json_t *lists, const char *cause,
                       const char *actor, govmark_error **error)
{
    job_request job = {
        .kind = JOB_LINK_SET,
        .content_id = id,
        .priority = PRIORITY_CHANGE,
        .cause = cause,
        .actor = actor,
    };
    return store_begin(store, error) &&
           store_end(store, save_and_queue(store, &job, lists, error), error);
}

json_t *link_changes_pending(govmark_store *store, const char *content_id, govmark_error **error)
{
    json_t *changes = NULL;
    bool is_read =
        db_json(store,
                "SELECT json_group_object(change.link_type, json_object('wanted', json(wanted),"
                "  'replaces', json(replaces), 'seen', json(seen.list)))"
                " FROM link_changes AS change LEFT JOIN link_lists_seen AS seen"
                "  ON seen.content_id = ?1 AND seen.link_type = change.link_type"
                " WHERE job = " JOB_OF_LINK_SET,
                DB_VALUES(DB_TEXT(content_id)), &changes, error);
    return is_read ? changes : NULL;
}

bool link_changes_note_found(govmark_store *store, const char *content_id, const json_t *lists,
                             govmark_error **error)
{
    return db_run(store,
                  "INSERT OR IGNORE INTO link_lists_seen"
                  " SELECT ?1, link_type, ifnull(value, '[]')"
                  " FROM link_changes LEFT JOIN json_each(?2) ON key = link_type WHERE job "
                  "= " JOB_OF_LINK_SET,
                  DB_VALUES(DB_TEXT(content_id), DB_JSON(lists)), error);
}

bool link_changes_confirm(govmark_store *store, const char *content_id, const json_t *lists,
                          govmark_error **error)
{
    static const char remember[] =
        "REPLACE INTO link_lists_seen SELECT ?1, key, value FROM json_each(?2)";
    static const char forget[] =
        "DELETE FROM link_changes WHERE job = " JOB_OF_LINK_SET
        " AND (link_type, wanted) IN (SELECT key, value FROM json_each(?2))";
    const db_value *values = DB_VALUES(DB_TEXT(content_id), DB_JSON(lists));
    return store_begin(store, error) &&
           store_end(store,
                     db_run(store, remember, values, error) && db_run(store, forget, values, error),
                     error);
}
