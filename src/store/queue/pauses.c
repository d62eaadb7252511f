#include "store/db.h"
#include "store/queue/queue.h"

bool queue_pause(govmark_store *store, const char *target_name, int64_t milliseconds,
                 govmark_error **error)
{
    /* The clock is read rounded down, and a pause must not end early. */
    return db_run(store,
                  "INSERT INTO pauses VALUES (?1, ?2)"
                  " ON CONFLICT DO UPDATE SET ends_at = max(ends_at, ?2)",
                  DB_VALUES(DB_TEXT(target_name), DB_INT(queue_now_ms() + 1 + milliseconds)),
                  error);
}

bool queue_pause_left(govmark_store *store, const char *target_name, int64_t *milliseconds,
                      govmark_error **error)
{
    return db_number(store, "SELECT max(0, ends_at - ?2) FROM pauses WHERE target = ?1",
                     DB_VALUES(DB_TEXT(target_name), DB_INT(queue_now_ms())), milliseconds, error);
}

bool queue_end_pauses(govmark_store *store, govmark_error **error)
{
    return db_run(store, "DELETE FROM pauses", NULL, error);
}
