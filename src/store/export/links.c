/*
 * Links as records. A list of a link set goes out in a `link_set` if that would make the very same
 * links, and otherwise as a `link` each. An edition's links are in its own record, and need a
 * `link` only for what has been said of them since.
 */
#include "records/fields.h"
#include "store/db.h"
#include "store/export/export.h"
#include "store/links/lists.h"

#define SELECT_LINKS                                                                               \
    "SELECT 'link' AS type, id, left_id AS \"left\", link_type, right_id AS \"right\","            \
    " left_to_right_order, right_to_left_order, properties AS \"properties:json\" FROM links"

static json_t *link_in(db_query *row)
{
    json_t *link = db_columns(row, 0);
    drop_nulls(link);
    return link;
}

static bool has_derived_id(const json_t *link)
{
    g_autofree char *id = link_derived_id(field_text(link, "left"), field_text(link, "link_type"),
                                          field_text(link, "right"), 0, NULL);
    return field_is(link, "id", id);
}

static bool is_plain_link(const json_t *link, size_t place)
{
    bool joins_uuids = g_uuid_string_is_valid(field_text(link, "left")) &&
                       g_uuid_string_is_valid(field_text(link, "right"));
    bool says_more =
        json_object_get(link, "properties") || json_object_get(link, "right_to_left_order");
    bool is_in_place = field_number(link, "left_to_right_order") == (json_int_t)place;
    return joins_uuids && !says_more && is_in_place && has_derived_id(link);
}

static bool is_plain_list(const json_t *list)
{
    for (size_t i = 0; i < json_array_size(list); i++)
        if (!is_plain_link(json_array_get(list, i), i))
            return false;
    return true;
}

/* `lists` maps each type to the records of its links. */
typedef void set_writer(const char *left, json_t *lists, row_spool *records);

static void write_plain_lists(const char *left, json_t *lists, row_spool *records)
{
    g_autoptr(json_t) plain = json_object();
    const char *type;
    json_t *list;
    json_object_foreach (lists, type, list) {
        if (!is_plain_list(list))
            continue;
        json_t *rights = json_array();
        for (size_t i = 0; i < json_array_size(list); i++)
            json_array_append(rights, json_object_get(json_array_get(list, i), "right"));
        json_object_set_new(plain, type, rights);
    }
    if (json_object_size(plain))
        spool_add(records,
                  json_pack("{ss ss sO}", "type", "link_set", "content_id", left, "links", plain));
}

static void write_links_if(json_t *list, bool derived, row_spool *records)
{
    for (size_t i = 0; i < json_array_size(list); i++)
        if (has_derived_id(json_array_get(list, i)) == derived)
            spool_add(records, json_incref(json_array_get(list, i)));
}

/* A link with an id of its own would take over a derived one with the same ends, so it is first. */
static void write_other_lists(G_GNUC_UNUSED const char *left, json_t *lists, row_spool *records)
{
    const char *type;
    json_t *list;
    json_object_foreach (lists, type, list) {
        if (is_plain_list(list))
            continue;
        write_links_if(list, false, records);
        write_links_if(list, true, records);
    }
}

static void add_to_list(json_t *lists, json_t *link)
{
    const char *type = field_text(link, "link_type");
    if (!json_object_get(lists, type))
        json_object_set_new(lists, type, json_array());
    json_array_append_new(json_object_get(lists, type), link);
}

static bool each_link_set(govmark_store *store, set_writer *write, row_spool *records,
                          govmark_error **error)
{
    enum { LEFT = 2 };
    db_query rows = db_start(store,
                             SELECT_LINKS " WHERE edition IS NULL"
                                          " ORDER BY left_id, link_type, left_to_right_order, id",
                             NULL);
    for (bool more = db_next(&rows); more;) {
        g_autofree char *left = g_strdup(db_text(&rows, LEFT));
        g_autoptr(json_t) lists = json_object();
        for (; more && g_str_equal(db_text(&rows, LEFT), left); more = db_next(&rows))
            add_to_list(lists, link_in(&rows));
        write(left, lists, records);
    }
    return db_finish(&rows, error);
}

bool export_link_sets(govmark_store *store, row_spool *records, govmark_error **error)
{
    return each_link_set(store, write_plain_lists, records, error);
}

static bool add_edition_links(govmark_store *store, row_spool *records, govmark_error **error)
{
    db_query rows = db_start(store,
                             SELECT_LINKS " WHERE +edition IS NOT NULL AND (properties IS NOT NULL"
                                          " OR right_to_left_order IS NOT NULL) ORDER BY +id",
                             NULL);
    while (db_next(&rows))
        spool_add(records, link_in(&rows));
    return db_finish(&rows, error);
}

/* A link may have lost the link at its end. Only recording and deleting that one says as much. */
static bool add_lost_ends(govmark_store *store, row_spool *records, govmark_error **error)
{
    static const char NOWHERE[] = "00000000-0000-0000-0000-000000000000";
    db_query rows =
        db_start(store,
                 "SELECT id FROM deleted_ends AS lost WHERE was_link"
                 " AND NOT EXISTS (SELECT 1 FROM links WHERE id = lost.id)"
                 " AND EXISTS (SELECT 1 FROM links WHERE left_id = lost.id OR right_id = lost.id)"
                 " ORDER BY id",
                 NULL);
    while (db_next(&rows)) {
        const char *id = db_text(&rows, 0);
        spool_add(records, json_pack("{ss ss ss ss ss}", "type", "link", "id", id, "left", NOWHERE,
                                     "link_type", "deleted", "right", NOWHERE));
        spool_add(records, json_pack("{ss ss sb}", "type", "link", "id", id, "deleted", true));
    }
    return db_finish(&rows, error);
}

bool export_links(govmark_store *store, row_spool *records, govmark_error **error)
{
    return each_link_set(store, write_other_lists, records, error) &&
           add_edition_links(store, records, error) && add_lost_ends(store, records, error);
}
