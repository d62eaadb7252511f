#include "store/links/reads.h"

#include <string.h>

#include "store/db.h"

#define SELECT_LINKS(far_end)                                                                      \
    "SELECT origin, id, link_type, " far_end ", edition, locale, right_to_left_order"              \
    " FROM links_with_origin WHERE NOT EXISTS"                                                     \
    " (SELECT 1 FROM link_ids WHERE link_ids.id = " far_end ")"

static const char *keep(GStringChunk *text, const db_query *rows, int column)
{
    const char *value = db_text(rows, column);
    return g_string_chunk_insert(text, value ? value : "");
}

static bool read_links(db_query *rows, GStringChunk *text, GArray *links, govmark_error **error)
{
    while (db_next(rows)) {
        if (!db_text(rows, 0))
            continue;
        stored_link link = {
            .origin = (link_origin)db_int(rows, 0),
            .id = keep(text, rows, 1),
            .type = keep(text, rows, 2),
            .far_end = keep(text, rows, 3),
            .edition = db_int(rows, 4),
            .locale = keep(text, rows, 5),
            .reverse_order = db_text(rows, 6) ? db_int(rows, 6) : INT64_MAX,
        };
        g_array_append_val(links, link);
    }
    return db_finish(rows, error);
}

bool links_from(govmark_store *store, const char *content_id, GStringChunk *text, GArray *links,
                govmark_error **error)
{
    static const char sql[] = SELECT_LINKS(
        "right_id") " AND left_id = ?1 ORDER BY link_type, left_to_right_order, written";
    db_query rows = db_start(store, sql, DB_VALUES(DB_TEXT(content_id)));
    return read_links(&rows, text, links, error);
}

bool links_to(govmark_store *store, const char *content_id, const char *type, GStringChunk *text,
              GArray *links, govmark_error **error)
{
    static const char of_any_type[] =
        SELECT_LINKS("left_id") " AND right_id = ?1 ORDER BY link_type";
    static const char of_one_type[] =
        SELECT_LINKS("left_id") " AND right_id = ?1 AND link_type = ?2"
                                " ORDER BY left_to_right_order, written DESC";
    db_query rows =
        type ? db_start(store, of_one_type, DB_VALUES(DB_TEXT(content_id), DB_TEXT(type)))
             : db_start(store, of_any_type, DB_VALUES(DB_TEXT(content_id)));
    return read_links(&rows, text, links, error);
}

bool link_candidates(govmark_store *store, const char *content_id, GStringChunk *text,
                     GArray *candidates, govmark_error **error)
{
    /* Contacts come first, and so win a tie: they are what `contact put` keeps up to date. */
    db_query rows = db_start(
        store,
        "SELECT rowid, true, 1, locale, 'contact' FROM contacts"
        " WHERE content_id = ?1 AND deleted_at IS NULL"
        " UNION ALL SELECT rowid, false,"
        "  CASE state WHEN 'published' THEN 1 WHEN 'withdrawn' THEN 2 WHEN 'unpublished' THEN 3"
        "   ELSE 0 END,"
        "  locale, document_type FROM editions"
        " WHERE content_id = ?1 AND (stage IS NOT NULL OR state = 'unpublished')",
        DB_VALUES(DB_TEXT(content_id)));
    while (db_next(&rows)) {
        link_candidate candidate = {
            .row = db_int(&rows, 0),
            .is_contact = db_int(&rows, 1),
            .state = (candidate_state)db_int(&rows, 2),
            .locale = keep(text, &rows, 3),
            .document_type = keep(text, &rows, 4),
        };
        g_array_append_val(candidates, candidate);
    }
    return db_finish(&rows, error);
}

/* One call parses the record once, however many paths it is given, and answers with an array. */
enum { PATHS_A_CALL = 16 };
#define SELECT_FIELDS(table)                                                                       \
    "SELECT json_extract(record, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"                  \
    " FROM " table " WHERE rowid = ?"

/* The length of the value that `text` begins with, in an array that SQLite has written. */
static size_t element_length(const char *text)
{
    const char *at = text;
    for (int depth = 0; depth || (*at != ',' && *at != ']'); at++) {
        depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
        if (*at == '"')
            while (*++at != '"')
                at += *at == '\\';
    }
    return (size_t)(at - text);
}

static bool read_fields(govmark_store *store, const link_candidate *candidate, char *const *paths,
                        guint count, GPtrArray *values, govmark_error **error)
{
    db_value bound[PATHS_A_CALL + 2] = {[PATHS_A_CALL] = DB_INT(candidate->row)};
    for (guint i = 0; i < PATHS_A_CALL; i++)
        bound[i] = DB_TEXT(i < count ? paths[i] : "$[0]");

    db_query row = db_start(
        store, candidate->is_contact ? SELECT_FIELDS("contacts") : SELECT_FIELDS("editions"),
        bound);
    const char *array = db_next(&row) ? db_text(&row, 0) : NULL;
    if (!array)
        fail(&row.error, GOVMARK_ERROR_STORE, "%s: a linked record cannot be read", store->path);
    for (guint i = 0; array && i < count; i++) {
        size_t length = element_length(++array);
        g_ptr_array_add(values, g_strndup(array, length));
        array += length;
    }
    return db_finish(&row, error);
}

bool link_candidate_fields(govmark_store *store, const link_candidate *candidate,
                           const GPtrArray *paths, GPtrArray *values, govmark_error **error)
{
    for (guint i = 0; i < paths->len; i += PATHS_A_CALL)
        if (!read_fields(store, candidate, (char **)paths->pdata + i,
                         MIN(paths->len - i, PATHS_A_CALL), values, error))
            return false;
    return true;
}

json_t *link_end_summary(govmark_store *store, const char *content_id, govmark_error **error)
{
    json_t *row = NULL;
    bool is_read =
        db_row(store,
               "SELECT ?1 AS content_id, title, base_path FROM"
               " (SELECT title, NULL AS base_path, locale, 'live' AS stage FROM contacts"
               "   WHERE content_id = ?1 AND deleted_at IS NULL"
               "  UNION ALL SELECT title, base_path, locale, stage FROM editions"
               "   WHERE content_id = ?1"
               "  UNION ALL SELECT NULL, NULL, NULL, NULL)"
               " ORDER BY locale IS NULL, stage IS NULL, locale <> 'en', stage <> 'live' LIMIT 1",
               DB_VALUES(DB_TEXT(content_id)), &row, error);
    return is_read ? row : NULL;
}
