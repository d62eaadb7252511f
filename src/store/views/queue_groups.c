/* The queue by what is wrong, since one fault can stop thousands of pages. */
#include "store/db.h"
#include "store/queue/listing.h"
#include "store/views/views.h"

/* What is particular to a page comes after the first sentence of its reason, or after a colon. */
#define REASON_END "instr(replace(replace(reason, ': ', '. '), char(10), '. ') || '. ', '. ')"
#define GROUP_REASON                                                                               \
    "ifnull(nullif(rtrim(substr(reason, 1, min(" REASON_END " - 1, 200)), '.'), ''),"              \
    " iif(status = 'waiting', 'Due to be sent', 'No reason was given'))"

#define FILTERED                                                                                   \
    " FROM queue AS q WHERE id BETWEEN ?1 AND iif(?1, ?1, 9223372036854775807)"                    \
    " AND status = ifnull(?2, status) AND (?3 IS NULL OR " GROUP_REASON " = ?3)"
#define DB_FILTER(filter) DB_INT((filter)->id), DB_TEXT((filter)->status), DB_TEXT((filter)->reason)

bool store_list_jobs(govmark_store *store, const job_query *filter, paging *page,
                     govmark_row_visitor visit, void *context, govmark_error **error)
{
    return db_report_page(
        store, "SELECT id," JOB_COLUMNS FILTERED " AND id > ?4 AND ?5 IS NOT NULL ORDER BY id",
        DB_VALUES(DB_FILTER(filter)), page, visit, context, error);
}

bool store_list_job_groups(govmark_store *store, const job_query *filter, int64_t limit,
                           govmark_row_visitor visit, void *context, govmark_error **error)
{
    return db_report(store,
                     "SELECT status, heading AS reason, count(*) AS count,"
                     " iif(min(whole) = max(whole), min(whole), NULL) AS shared_reason"
                     " FROM (SELECT status, reason AS whole, " GROUP_REASON " AS heading" FILTERED
                     ") GROUP BY status, heading ORDER BY status, count DESC, heading LIMIT ?4",
                     DB_VALUES(DB_FILTER(filter), DB_INT(limit)), visit, context, error);
}
