/* Showing a statement's rows to a visitor. */
#include <string.h>

#include "store/db.h"
#include "store/spool.h"

static bool stream_rows(govmark_store *store, const char *sql, const db_value *values,
                        govmark_row_visitor visit, void *context, govmark_error **error)
{
    db_query query = db_start(store, sql, values);
    for (bool more = true; more && db_next(&query);) {
        g_autoptr(json_t) row = db_columns(&query, 0);
        more = !query.error && row_visit(g_steal_pointer(&row), visit, context);
    }
    return db_finish(&query, error);
}

bool db_report(govmark_store *store, const char *sql, const db_value *values,
               govmark_row_visitor visit, void *context, govmark_error **error)
{
    /* A transaction holds on to the store in any case, so waiting would gain nothing. */
    if (store->depth)
        return stream_rows(store, sql, values, visit, context, error);

    g_auto(row_spool) rows = {store};
    db_query query = db_start(store, sql, values);
    while (db_next(&query))
        spool_add(&rows, db_columns(&query, 0));
    return db_finish(&query, error) && spool_show(&rows, visit, context, error);
}

/* ---- A page at a time ---- */

static void start_after(db_query *query, const char *cursor)
{
    size_t digits = strcspn(cursor, ".");
    g_autofree char *head = g_strndup(cursor, digits);
    gint64 number = G_MININT64;
    if (*cursor && !g_ascii_string_to_signed(head, 10, G_MININT64, G_MAXINT64, &number, NULL))
        fail(&query->error, GOVMARK_ERROR_INPUT, "the cursor is not one that a report gave");
    if (query->error)
        return;

    int last = sqlite.bind_parameter_count(query->statement);
    const char *text = cursor[digits] ? cursor + digits + 1 : "";
    sqlite.bind_int64(query->statement, last - 1, number);
    sqlite.bind_text(query->statement, last, text, -1, SQLITE_TRANSIENT);
}

/* The next row, after its cursor, or NULL. */
static json_t *read_pair(db_query *query)
{
    if (!db_next(query))
        return NULL;
    g_autoptr(json_t) fields = db_columns(query, 1);
    return query->error ? NULL : json_pack("[s O]", db_text(query, 0), fields);
}

/* One row more than the limit tells that there is a next page. */
static bool spool_page(db_query *query, const paging *page, row_spool *rows, govmark_error **error)
{
    json_t *pair;
    for (int64_t count = 0; (page->limit <= 0 || count <= page->limit) && (pair = read_pair(query));
         count++)
        spool_add(rows, pair);
    return db_finish(query, error);
}

bool db_report_page(govmark_store *store, const char *sql, const db_value *values, paging *page,
                    govmark_row_visitor visit, void *context, govmark_error **error)
{
    paging whole = {0};
    page = page ? page : &whole;
    g_auto(row_spool) rows = {store};
    db_query query = db_start(store, sql, values);
    start_after(&query, page->after ? page->after : "");

    /* As in db_report(), so that a visitor who stops early stops the reading too. */
    bool is_streamed = store->depth > 0;
    if (!is_streamed && !spool_page(&query, page, &rows, error))
        return false;

    *page->next = '\0';
    for (int64_t shown = 0;; shown++) {
        g_autoptr(json_t) pair = is_streamed ? read_pair(&query) : spool_take(&rows);
        if (!pair)
            break;
        if (page->limit > 0 && shown == page->limit) {
            g_strlcpy(page->next, page->current, sizeof page->next);
            break;
        }
        g_strlcpy(page->current, json_string_value(json_array_get(pair, 0)), sizeof page->current);
        if (!row_visit(json_incref(json_array_get(pair, 1)), visit, context))
            break;
    }
    return is_streamed ? db_finish(&query, error) : spool_check(&rows, error);
}
