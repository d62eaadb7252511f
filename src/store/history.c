/* Reading and pruning the history. contacts/record.c and store_log_job() write it. */
#include <string.h>

#include "store/db.h"

/* One field of every cause that was folded into the row, each value once. */
#define FOLDED(field, separator)                                                                   \
    "(SELECT group_concat(item, '" separator "') FROM"                                             \
    " (SELECT DISTINCT json_extract(value, '$." field "') AS item FROM json_each(causes)))"

// clang-format off

/* A line for each value that differs between a contact's old and new record. */
#define CHANGES                                                                                    \
    "(SELECT group_concat(line, char(10)) FROM"                                                    \
    " (SELECT replace(substr(fullkey, 3), '\"', '') || ': ' || ifnull(max(old), '(none)')"         \
    "   || ' -> ' || ifnull(max(new), '(none)') AS line FROM"                                      \
    "  (SELECT fullkey, json_quote(atom) AS old, NULL AS new FROM json_tree(old_record)"           \
    "   WHERE atom IS NOT NULL UNION ALL"                                                          \
    "   SELECT fullkey, NULL, json_quote(atom) FROM json_tree(new_record) WHERE atom IS NOT NULL)" \
    "  WHERE old_record IS NOT NULL AND new_record IS NOT NULL"                                    \
    "  GROUP BY fullkey HAVING max(old) IS NOT max(new)))"

#define SELECT_ROWS(condition)                                                                     \
    "SELECT h.id, at, kind, contact_id AS id, content_id, locale,"                                 \
    " (SELECT base_path FROM editions WHERE content_id = h.content_id AND locale = h.locale"       \
    "  AND h.kind = 'page' ORDER BY stage DESC LIMIT 1) AS base_path,"                             \
    FOLDED("cause", "; ") " AS cause," FOLDED("actor", ", ") " AS actor, outcome, reason,"         \
    " causes AS \"causes:json\", old_record AS \"old:json\", new_record AS \"new:json\","          \
    CHANGES " AS changes"                                                                          \
    " FROM history AS h WHERE " condition " AND at >= ifnull(?3, '') AND ?6 IS NOT NULL"

/* The first of the latest ?4 entries, or with 0 of them all. */
#define FIRST_SHOWN(condition)                                                                     \
    "iif(?4 > 0, (SELECT min(id) FROM"                                                             \
    " (SELECT h.id FROM history AS h WHERE " condition " ORDER BY h.id DESC LIMIT ?4)), 0)"

#define SELECT_HISTORY(page, condition) ((page) && (page)->newest_first                            \
    ? SELECT_ROWS(condition) " AND h.id < iif(?5 > 0, ?5, 9223372036854775807) ORDER BY h.id DESC" \
    : SELECT_ROWS(condition) " AND h.id > max(?5, " FIRST_SHOWN(condition) " - 1) ORDER BY h.id")

#define OF_CONTACT                                                                                 \
    "kind = 'contact' AND h.id IN"                                                                 \
    " (SELECT id FROM history WHERE contact_id = ?1 OR content_id = ?2 AND contact_id IS NULL)"
// clang-format on

#define OF_DOCUMENT "content_id = ?2 AND kind <> 'contact'"

/* ---- Times ---- */

/* People leave out the time of day, or its seconds, and GLib wants both. */
static const char *missing_ending(const char *text)
{
    const char *time_of_day = strpbrk(text, "Tt ");
    if (!time_of_day)
        return "T00:00:00";
    return strlen(time_of_day) == strlen("T09:30") ? ":00" : "";
}

/* A time as the store writes it. The zone is UTC unless it says. */
static char *read_time(const char *text, govmark_error **error)
{
    g_autofree char *whole = g_strconcat(text, missing_ending(text), NULL);
    g_autoptr(GTimeZone) utc = g_time_zone_new_utc();
    g_autoptr(GDateTime) given = g_date_time_new_from_iso8601(whole, utc);
    g_autoptr(GDateTime) time = given ? g_date_time_to_utc(given) : NULL;
    if (time)
        return g_date_time_format(time, "%C%y-%m-%dT%H:%M:%SZ");
    fail(error, GOVMARK_ERROR_INPUT,
         "'%.60s' is not a date such as 2026-03-31, or a time such as 2026-03-31T09:30:00Z", text);
    return NULL;
}

/* ---- Reading ---- */

typedef struct {
    const char *contact, *edition;
    const char *since; /* as the store writes it */
    int64_t latest;
} history_filter;

static bool find_contact(govmark_store *store, const char *contact, reference *subject,
                         govmark_error **error)
{
    contact_names names;
    if (!contact_reference(contact, subject, error) ||
        !contact_find_names(store, subject, &names, error))
        return false;
    subject->id = names.id;
    g_strlcpy(subject->content_id, names.own_content_id, sizeof subject->content_id);
    return true;
}

/* By content id, the history of a page outlasts its editions. */
static bool find_document(govmark_store *store, const char *edition, reference *subject,
                          govmark_error **error)
{
    if (!store_name_edition(store, edition, subject, error))
        return false;
    if (!subject->id)
        return true;
    g_autoptr(json_t) record = store_get_edition(store, edition, NULL, error);
    return record && edition_reference(field_text(record, "content_id"), subject, error);
}

static bool list(govmark_store *store, const history_filter *wanted, paging *page,
                 govmark_row_visitor visit, void *context, govmark_error **error)
{
    if (wanted->contact && wanted->edition)
        return fail(error, GOVMARK_ERROR_INPUT,
                    "a history is of a contact or an edition, not both");

    reference subject = {0};
    const char *sql = SELECT_HISTORY(page, "true");
    if (wanted->contact) {
        sql = SELECT_HISTORY(page, OF_CONTACT);
        if (!find_contact(store, wanted->contact, &subject, error))
            return false;
    } else if (wanted->edition) {
        sql = SELECT_HISTORY(page, OF_DOCUMENT);
        if (!find_document(store, wanted->edition, &subject, error))
            return false;
    }
    return db_report_page(store, sql,
                          DB_VALUES(db_id(subject.id), DB_TEXT(subject.content_id),
                                    DB_TEXT(wanted->since), DB_INT(wanted->latest)),
                          page, visit, context, error);
}

bool store_list_history(govmark_store *store, const char *contact, const char *edition,
                        paging *page, govmark_row_visitor visit, void *context,
                        govmark_error **error)
{
    return list(store, &(history_filter){contact, edition}, page, visit, context, error);
}

bool govmark_list_history(govmark_store *store, const char *contact, const char *edition,
                          govmark_row_visitor visit, void *context, govmark_error **error)
{
    return store_list_history(store, contact, edition, NULL, visit, context, error);
}

bool govmark_list_recent_history(govmark_store *store, const char *contact, const char *edition,
                                 const char *since, int64_t limit, govmark_row_visitor visit,
                                 void *context, govmark_error **error)
{
    g_autofree char *time = since ? read_time(since, error) : NULL;
    if (since && !time)
        return false;
    return list(store, &(history_filter){contact, edition, time, limit}, NULL, visit, context,
                error);
}

/* ---- Pruning ---- */

/*
 * A change that ran past the time keeps all its entries, so that it is never half reverted. A page
 * that was dropped keeps that last entry, which is all that shows it to be out of date.
 */
#define PRUNED                                                                                     \
    " FROM history WHERE at < ?1 AND (change IS NULL OR change NOT IN"                             \
    " (SELECT change FROM history WHERE at >= ?1 AND change IS NOT NULL))"                         \
    " AND (kind <> 'page' OR outcome <> 'dropped' OR EXISTS (SELECT 1 FROM history AS later"       \
    "  WHERE (later.content_id, later.locale, later.kind) ="                                       \
    "   (history.content_id, history.locale, 'page') AND later.id > history.id))"

bool govmark_prune_history(govmark_store *store, const char *before, bool dry_run, int64_t *count,
                           govmark_error **error)
{
    g_autofree char *time = read_time(before, error);
    if (!time)
        return false;
    if (dry_run)
        return db_number(store, "SELECT count(*)" PRUNED, DB_VALUES(DB_TEXT(time)), count, error);

    bool pruned = db_run(store, "DELETE" PRUNED, DB_VALUES(DB_TEXT(time)), error);
    *count = pruned ? db_changes(store) : 0;
    return pruned;
}
