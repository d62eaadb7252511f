#include "store/link_changes.h"

#include "store/link_lists.h"
#include "store/link_reads.h"

#define JOB_OF_LINK_SET                                                                            \
    "(SELECT id FROM queue WHERE content_id = ?1 AND locale = '' AND kind = 'link_set')"

/* One type of a link set as the API would hold it. */
static json_t *list_in(const GArray *links, const char *type)
{
    g_autoptr(GHashTable) listed = g_hash_table_new(g_str_hash, g_str_equal);
    json_t *list = json_array();
    for (guint i = 0; i < links->len; i++) {
        const stored_link *link = &g_array_index(links, stored_link, i);
        if (link->origin == LINK_IN_SET && g_str_equal(link->type, type) &&
            g_hash_table_add(listed, (char *)link->far_end))
            json_array_append_new(list, json_string(link->far_end));
    }
    return list;
}

/* A list that was queued earlier may have been sent by now, so it joins those replaced. */
static bool queue_list(govmark_store *store, const char *content_id, const char *type,
                       const json_t *old, const json_t *wanted, govmark_error **error)
{
    return db_run(store,
                  "INSERT INTO link_changes (job, link_type, wanted, replaces)"
                  " VALUES (" JOB_OF_LINK_SET ", ?2, ?4, json_array(json(?3)))"
                  " ON CONFLICT DO UPDATE SET wanted = ?4, replaces ="
                  "  (SELECT json_group_array(json(list)) FROM (SELECT value AS list"
                  "   FROM json_each(replaces) UNION SELECT wanted UNION SELECT ?3))",
                  DB_VALUES(DB_TEXT(content_id), DB_TEXT(type), DB_JSON(old), DB_JSON(wanted)),
                  error);
}

static bool queue_lists(govmark_store *store, const char *content_id, json_t *lists,
                        govmark_error **error)
{
    g_autoptr(GStringChunk) text = g_string_chunk_new(1024);
    g_autoptr(GArray) links = g_array_new(false, false, sizeof(stored_link));
    if (!links_from(store, content_id, text, links, error))
        return false;

    const char *type;
    json_t *wanted;
    json_object_foreach (lists, type, wanted) {
        g_autoptr(json_t) old = list_in(links, type);
        if (!queue_list(store, content_id, type, old, wanted, error))
            return false;
    }

    /* Setting the list again is how a person answers a hold, so the job is judged afresh. */
    return db_run(store,
                  "UPDATE queue SET status = 'waiting', reason = NULL WHERE id = " JOB_OF_LINK_SET,
                  DB_VALUES(DB_TEXT(content_id)), error);
}

bool link_changes_make(govmark_store *store, const char *content_id, json_t *lists,
                       const char *cause, const char *actor, govmark_error **error)
{
    job_request job = {
        .kind = JOB_LINK_SET,
        .content_id = content_id,
        .priority = PRIORITY_CHANGE,
        .cause = cause,
        .actor = actor,
    };
    effect unused;
    return store_begin(store, error) &&
           store_end(store,
                     store_enqueue(store, &job, error) &&
                         queue_lists(store, content_id, lists, error) &&
                         link_set_save(store, content_id, lists, &unused, error),
                     error);
}

json_t *link_changes_pending(govmark_store *store, const char *content_id, govmark_error **error)
{
    json_t *changes = NULL;
    return db_json(store,
                   "SELECT json_group_object(link_type,"
                   "  json_object('wanted', json(wanted), 'replaces', json(replaces)))"
                   " FROM link_changes WHERE job = " JOB_OF_LINK_SET,
                   DB_VALUES(DB_TEXT(content_id)), &changes, error)
               ? changes
               : NULL;
}

bool link_changes_last_sent(govmark_store *store, const char *content_id, json_t **lists,
                            govmark_error **error)
{
    return db_json(store, "SELECT lists FROM link_sets_sent WHERE content_id = ?1",
                   DB_VALUES(DB_TEXT(content_id)), lists, error);
}

bool link_changes_confirm(govmark_store *store, const char *content_id, const json_t *lists,
                          govmark_error **error)
{
    const db_value *values = DB_VALUES(DB_TEXT(content_id), DB_JSON(lists));
    return store_begin(store, error) &&
           store_end(
               store,
               db_run(store, "INSERT OR REPLACE INTO link_sets_sent VALUES (?1, ?2)", values,
                      error) &&
                   db_run(store,
                          "DELETE FROM link_changes WHERE job = " JOB_OF_LINK_SET
                          " AND (link_type, wanted) IN (SELECT key, value FROM json_each(?2))",
                          values, error),
               error);
}
