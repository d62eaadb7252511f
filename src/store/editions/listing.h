/* SQL for lists of editions, as db_report_page() takes it. The table is `e`. */
#ifndef GOVMARK_STORE_EDITIONS_LISTING_H
#define GOVMARK_STORE_EDITIONS_LISTING_H

#define SELECT_EDITIONS                                                                            \
    "SELECT e.id || '.' || e.locale, e.number AS id, e.content_id AS content_id,"                  \
    " e.locale AS locale, e.state AS state, e.base_path AS base_path, e.title AS title"            \
    " FROM editions AS e"

/* The last condition and the order. `cursor` is the last two parameters, such as "?2, ?3". */
#define EDITIONS_AFTER(cursor) " (e.id, e.locale) > (" cursor ") ORDER BY e.id, e.locale"

#endif
