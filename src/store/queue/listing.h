/* SQL for the columns that describe a job. The table is `q`. */
#ifndef GOVMARK_STORE_QUEUE_LISTING_H
#define GOVMARK_STORE_QUEUE_LISTING_H

// clang-format off
#define OF_EDITION(column)                                                                         \
    " (SELECT " column " FROM editions WHERE content_id = q.content_id"                            \
    "  AND q.locale IN (locale, '') ORDER BY stage DESC, locale <> 'en' LIMIT 1) AS " column ","

#define JOB_COLUMNS                                                                                \
    " kind, content_id, nullif(locale, '') AS locale," OF_EDITION("base_path") OF_EDITION("title") \
    " status, reason,"                                                                             \
    " (SELECT group_concat(cause, '; ') FROM (SELECT cause FROM queue_causes WHERE job = q.id"     \
    "  GROUP BY cause ORDER BY min(generation))) AS cause, queued_at, attempts"
// clang-format on

#endif
