/* Finding the links that break their types: the new ones to refuse them, and all to report them. */
#include "store/links/judging.h"

#include "store/links/types.h"

/* ---- The two sets of links, each with its type's record ---- */

#define TYPED " CROSS JOIN link_types ON name = link_type WHERE record NOT NULL AND origin NOT NULL"
#define NEW_LINKS                                                                                  \
    "SELECT link.*, record AS rule, place FROM new_links"                                          \
    " CROSS JOIN links_with_origin AS link USING (id)" TYPED
#define ALL_LINKS                                                                                  \
    "SELECT link.*, record AS rule, NULL AS place FROM links_with_origin AS link" TYPED            \
    " AND EXISTS (SELECT 1 FROM link_types WHERE record NOT NULL)"

/* ---- The two questions ---- */

#define SELECT_LINK "SELECT id, left_id, link_type, right_id, edition, locale, place, rule, "
enum { ID, LEFT, TYPE, RIGHT, EDITION, LOCALE, PLACE, RULE, LEFT_TYPES, RIGHT_TYPES };
enum { COUNT = LEFT_TYPES };

// clang-format off

/* An array of the document types that an end has in the store. */
#define TYPES_OF(end, editions) \
    "(SELECT json_group_array(type) FROM" \
    " (SELECT '" END_LINK "' AS type FROM links WHERE id = " end \
    "  UNION SELECT '" END_CONTACT "' FROM contacts WHERE content_id = " end \
    "   AND deleted_at IS NULL" \
    "  UNION SELECT ifnull(document_type, '') FROM editions AS e WHERE content_id = " end \
    "   AND stage NOT NULL AND " editions "))"

/* The left end of an edition's link is that very edition. */
#define SELECT_ENDS(links) \
    SELECT_LINK TYPES_OF("judged.left_id", "e.id = ifnull(judged.edition, e.id)") \
    ", " TYPES_OF("judged.right_id", "true") \
    " FROM (" links ") AS judged ORDER BY left_id, link_type, left_to_right_order, id"

// clang-format on

/* The last link of each list whose type has a maximum, with the length of that list. */
#define SELECT_LISTS(links)                                                                        \
    SELECT_LINK "(SELECT count(DISTINCT right_id) FROM links WHERE left_id = judged.left_id"       \
                "  AND link_type = judged.link_type AND edition IS judged.edition"                 \
                "  AND locale IS judged.locale)"                                                   \
                " FROM (SELECT *, max(left_to_right_order) FROM (" links ")"                       \
                "  WHERE json_extract(rule, '$.max_items') NOT NULL"                               \
                "  GROUP BY left_id, link_type, edition, locale) AS judged"

/* ---- Verdicts: why a row breaks its rule, or NULL ---- */

typedef char *link_judge(db_query *row, const json_t *rule);

/* An edition whose record has no document type is known only to be no contact and no link. */
static bool type_fits(const char *type, const char *allowed)
{
    if (*type)
        return g_str_equal(type, allowed);
    return !g_str_equal(allowed, END_CONTACT) && !g_str_equal(allowed, END_LINK);
}

static bool end_fits(const json_t *types, const json_t *allowed)
{
    for (size_t i = 0; i < json_array_size(types); i++)
        for (size_t j = 0; j < json_array_size(allowed); j++)
            if (type_fits(json_string_value(json_array_get(types, i)),
                          json_string_value(json_array_get(allowed, j))))
                return true;
    return !json_array_size(types) || !json_array_size(allowed);
}

static char *list_types(const json_t *types)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < json_array_size(types); i++) {
        const char *type = json_string_value(json_array_get(types, i));
        g_string_append_printf(text, "%s%s", i ? " or " : "", *type ? type : "an edition");
    }
    return g_string_free(text, false);
}

static char *judge_end(db_query *row, int column, const json_t *rule, const char *side)
{
    g_autoptr(json_t) types = db_parse(row, column);
    if (end_fits(types, json_object_get(rule, side)))
        return NULL;
    g_autofree char *allowed = list_types(json_object_get(rule, side));
    g_autofree char *found = list_types(types);
    return g_strdup_printf("its %s end must be %s, not %s", side, allowed, found);
}

static char *judge_ends(db_query *row, const json_t *rule)
{
    char *cause = judge_end(row, LEFT_TYPES, rule, "left");
    return cause ? cause : judge_end(row, RIGHT_TYPES, rule, "right");
}

static char *judge_length(db_query *row, const json_t *rule)
{
    intmax_t most = field_number(rule, "max_items"), count = db_int(row, COUNT);
    if (count <= most)
        return NULL;
    return g_strdup_printf("max_items is %jd, and its list has %jd", most, count);
}

/* ---- Findings ---- */

json_t *link_finding(const char *rule, json_t *message, const link_identity *link, int64_t edition,
                     const char *locale)
{
    json_t *fields = json_pack("{ss ss so ss ss}", "rule", rule, "severity", "error", "message",
                               message, "link", link->id, "content_id", link->left);
    if (edition) {
        json_object_set_new(fields, "edition", edition > 0 ? json_integer(edition) : json_null());
        json_object_set_new(fields, "locale", json_string(locale));
        json_object_set_new(fields, "field", json_sprintf("/links/%s", link->type));
    }
    return fields;
}

static json_t *describe(const db_query *row, const char *cause)
{
    link_identity link = {db_text(row, ID), db_text(row, LEFT), db_text(row, TYPE),
                          db_text(row, RIGHT)};
    const char *place = db_text(row, PLACE);
    json_t *message =
        json_sprintf("%sthe '%s' link from %s to %s (id %s) breaks its type: %s",
                     place ? place : "", link.type, link.left, link.right, link.id, cause);
    return link_finding("link-breaks-type", message, &link, db_int(row, EDITION),
                        db_text(row, LOCALE));
}

typedef struct {
    govmark_store *store;
    govmark_row_visitor visit;
    void *context;
    bool stopped;
} inquiry;

static bool report(inquiry *self, const char *sql, link_judge *judge, govmark_error **error)
{
    db_query rows = db_start(self->store, sql, NULL);
    while (!self->stopped && db_next(&rows)) {
        g_autoptr(json_t) rule = db_parse(&rows, RULE);
        g_autofree char *cause = judge(&rows, rule);
        if (cause)
            self->stopped = !row_visit(describe(&rows, cause), self->visit, self->context);
    }
    return db_finish(&rows, error);
}

bool store_links_breaking_types(govmark_store *store, govmark_row_visitor visit, void *context,
                                govmark_error **error)
{
    inquiry self = {store, visit, context};
    return report(&self, SELECT_ENDS(ALL_LINKS), judge_ends, error) &&
           report(&self, SELECT_LISTS(ALL_LINKS), judge_length, error);
}

/* ---- New links ---- */

/* Adds the name if it is new to the store. */
static bool type_is_declared(govmark_store *store, const char *name, bool *is_declared,
                             govmark_error **error)
{
    enum { UNKNOWN, USED, DECLARED };
    int64_t status = UNKNOWN;
    const db_value *values = DB_VALUES(DB_TEXT(name));
    if (!db_number(store, "SELECT 1 + (record NOT NULL) FROM link_types WHERE name = ?1", values,
                   &status, error))
        return false;
    *is_declared = status == DECLARED;
    return status != UNKNOWN ||
           db_run(store, "INSERT INTO link_types (name) VALUES (?1)", values, error);
}

/* The right ends that a list had before the change, in any current edition, as keys. */
static bool read_old_ends(const govmark_change *change, const char *left, const char *type,
                          json_t **ends, govmark_error **error)
{
    return db_json(change->before,
                   "SELECT json_group_object(right_id, true) FROM links_with_origin"
                   " WHERE left_id = ?1 AND link_type = ?2 AND origin NOT NULL",
                   DB_VALUES(DB_TEXT(left), DB_TEXT(type)), ends, error);
}

/* What an error about the record in hand begins with: its file and line, if it has them. */
static char *place_in(const govmark_change *change)
{
    g_autoptr(govmark_error) blank = NULL;
    fail(&blank, GOVMARK_ERROR_INPUT, "%s", "");
    if (change)
        change_blame(change, &blank);
    return g_strdup(govmark_error_message(blank));
}

bool new_links_note(govmark_store *store, const govmark_change *change, const char *left,
                    const char *type, json_t *added, govmark_error **error)
{
    bool is_declared = false;
    if (json_object_size(added) && !type_is_declared(store, type, &is_declared, error))
        return false;
    if (!is_declared)
        return true;

    /* A page's next edition brings its links again, and that does not make them new. */
    g_autoptr(json_t) old_ends = NULL;
    if (change && !read_old_ends(change, left, type, &old_ends, error))
        return false;

    g_autofree char *place = place_in(change);
    const char *id;
    json_t *right;
    json_object_foreach (added, id, right) {
        bool is_new = !json_object_get(old_ends, json_string_value(right));
        if (is_new && !db_run(store, "REPLACE INTO new_links VALUES (?1, ?2)",
                              DB_VALUES(DB_TEXT(id), DB_TEXT(place)), error))
            return false;
    }
    return true;
}

static bool refuse(const govmark_row *finding, void *error)
{
    return fail(error, GOVMARK_ERROR_INPUT, "%s", field_text(finding->fields, "message"));
}

bool new_links_judge(govmark_store *store, govmark_error **error)
{
    bool any = false;
    if (!db_exists(store, "SELECT 1 FROM new_links", NULL, &any, error))
        return false;
    if (!any)
        return true;

    inquiry self = {store, refuse, error};
    bool is_read = report(&self, SELECT_ENDS(NEW_LINKS), judge_ends, error) &&
                   report(&self, SELECT_LISTS(NEW_LINKS), judge_length, error);
    return is_read && !self.stopped && db_run(store, "DELETE FROM new_links", NULL, error);
}
