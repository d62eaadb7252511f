/* Recording links, link sets, link types and link entities. */
#include "records/fields.h"
#include "records/link.h"
#include "store/links/judging.h"
#include "store/links/lists.h"
#include "store/links/names.h"

static const char *const IDENTITY[] = {"left", "link_type", "right"};

/* A stored link under its record's field names, or NULL. */
static bool find_link(govmark_store *store, const char *id, json_t **link, govmark_error **error)
{
    return db_row(store,
                  "SELECT left_id AS \"left\", link_type, right_id AS \"right\", edition,"
                  " iif(edition > 0, 'edition ' || edition, 'an edition of ' || left_id) AS owner,"
                  " left_to_right_order, right_to_left_order, properties AS \"properties:json\""
                  " FROM links WHERE id = ?1",
                  DB_VALUES(DB_TEXT(id)), link, error);
}

static bool same_field(const json_t *record, const json_t *link, const char *key)
{
    const json_t *given = json_object_get(record, key);
    return json_equal(given ? given : json_null(), json_object_get(link, key));
}

static bool same_ends_and_type(const json_t *record, const json_t *link)
{
    for (size_t i = 0; i < G_N_ELEMENTS(IDENTITY); i++)
        if (!same_field(record, link, IDENTITY[i]))
            return false;
    return true;
}

/* Whether the record leaves the link where it is in its left end's list. */
static bool same_place(const json_t *record, const json_t *link)
{
    bool gives_order = json_object_get(record, "left_to_right_order") != NULL;
    bool keeps_order = !gives_order || same_field(record, link, "left_to_right_order");
    return keeps_order && same_ends_and_type(record, link);
}

static bool check_id(govmark_store *store, const char *id, govmark_error **error)
{
    bool is_document = false;
    if (!db_exists(store,
                   "SELECT 1 FROM editions WHERE content_id = ?1"
                   " UNION ALL SELECT 1 FROM contacts WHERE content_id = ?1",
                   DB_VALUES(DB_TEXT(id)), &is_document, error))
        return false;
    return !is_document ||
           fail(error, GOVMARK_ERROR_INPUT, "id: %s is a content id; a link needs its own", id);
}

static bool names_a_link(govmark_store *store, const char *id, bool *found, govmark_error **error)
{
    return db_exists(store, "SELECT 1 FROM link_ids WHERE id = ?1", DB_VALUES(DB_TEXT(id)), found,
                     error);
}

/* A UUID may be recorded at any time. Any other name is a slip, unless this change records it. */
static bool check_end(govmark_change *change, const json_t *record, const char *side,
                      govmark_error **error)
{
    const char *end = field_text(record, side);
    if (field_is(record, "id", end))
        return fail(error, GOVMARK_ERROR_INPUT, "%s: a link cannot be its own end", side);

    bool known = g_uuid_string_is_valid(end);
    if (!known && !names_a_link(change->store, end, &known, error))
        return false;
    if (known || json_object_get(change->awaited_links, end))
        return true;

    g_autoptr(govmark_error) doubt = NULL;
    fail(&doubt, GOVMARK_ERROR_INPUT, "%s: '%s' is not a content id (a UUID) or the id of a link",
         side, end);
    change_blame(change, &doubt);
    json_object_set_new(change->awaited_links, end,
                        json_string_nocheck(govmark_error_message(doubt)));
    return true;
}

bool link_ends_check(govmark_change *change, govmark_error **error)
{
    const char *end;
    json_t *complaint;
    json_object_foreach (change->awaited_links, end, complaint) {
        bool known = false;
        if (!names_a_link(change->store, end, &known, error))
            return false;
        if (!known)
            return fail(error, GOVMARK_ERROR_INPUT, "%s", json_string_value(complaint));
    }
    return new_links_judge(change->store, error);
}

/*
 * A new record for a link that a list has made takes that link's place, unless something has been
 * said of it or points at it. Gives the place, or NULL.
 */
static bool take_over(govmark_store *store, const json_t *record, json_t **place,
                      govmark_error **error)
{
    g_autofree char *id =
        link_derived_id(field_text(record, "left"), field_text(record, "link_type"),
                        field_text(record, "right"), 0, NULL);
    return db_json(store,
                   "DELETE FROM links WHERE id = ?1 AND left_id = ?2 AND link_type = ?3"
                   " AND right_id = ?4 AND properties IS NULL AND right_to_left_order IS NULL"
                   " AND NOT EXISTS (SELECT 1 FROM links WHERE left_id = ?1 OR right_id = ?1)"
                   " RETURNING left_to_right_order",
                   DB_VALUES(DB_TEXT(id), DB_TEXT(field_text(record, "left")),
                             DB_TEXT(field_text(record, "link_type")),
                             DB_TEXT(field_text(record, "right"))),
                   place, error);
}

static db_value optional_order(const json_t *order)
{
    return order ? DB_INT(json_integer_value(order)) : DB_TEXT(NULL);
}

/* With no order and no `old_place`, a link goes to the end of its list. */
static bool write_link(govmark_store *store, const json_t *record, const json_t *old_place,
                       govmark_error **error)
{
    const json_t *place = json_object_get(record, "left_to_right_order");
    return db_run(
        store,
        "INSERT INTO links (id, left_id, link_type, right_id, left_to_right_order,"
        "  right_to_left_order, properties)"
        " VALUES (?1, ?2, ?3, ?4,"
        "  coalesce(?5, (SELECT min(max(left_to_right_order), 9223372036854775806) + 1 FROM links"
        "   WHERE left_id = ?2 AND link_type = ?3 AND edition IS NULL), 0), ?6, ?7)"
        " ON CONFLICT (id) DO UPDATE SET left_id = ?2, link_type = ?3, right_id = ?4,"
        "  left_to_right_order = excluded.left_to_right_order, right_to_left_order = ?6,"
        "  properties = ?7",
        DB_VALUES(DB_TEXT(field_text(record, "id")), DB_TEXT(field_text(record, "left")),
                  DB_TEXT(field_text(record, "link_type")), DB_TEXT(field_text(record, "right")),
                  optional_order(place ? place : old_place),
                  optional_order(json_object_get(record, "right_to_left_order")),
                  DB_JSON(json_object_get(record, "properties"))),
        error);
}

static bool note_as_new(govmark_change *change, const json_t *record, govmark_error **error)
{
    g_autoptr(json_t) added =
        json_pack("{ss}", field_text(record, "id"), field_text(record, "right"));
    return new_links_note(change->store, change, field_text(record, "left"),
                          field_text(record, "link_type"), added, error);
}

static bool create_link(govmark_change *change, const json_t *record, govmark_error **error)
{
    govmark_store *store = change->store;
    g_autoptr(json_t) place = NULL;
    if (!check_id(store, field_text(record, "id"), error) ||
        !take_over(store, record, &place, error))
        return false;
    return write_link(store, record, place, error) && note_as_new(change, record, error);
}

static bool update_link(govmark_change *change, const json_t *record, const json_t *old,
                        govmark_error **error)
{
    if (same_ends_and_type(record, old))
        return write_link(change->store, record, json_object_get(old, "left_to_right_order"),
                          error);
    return write_link(change->store, record, NULL, error) && note_as_new(change, record, error);
}

static bool save_link(govmark_change *change, const json_t *record, effect *what,
                      govmark_error **error)
{
    govmark_store *store = change->store;
    const char *id = field_text(record, "id");
    g_autoptr(json_t) old = NULL;
    if (!find_link(store, id, &old, error))
        return false;

    /* An edition's record is what gets sent, so the two must not drift apart. */
    bool deleting = is_deleted(record);
    if (field_number(old, "edition") && (deleting || !same_place(record, old)))
        return fail(error, GOVMARK_ERROR_INPUT,
                    "link %s belongs to %s: change that edition's links to move or delete it", id,
                    field_text(old, "owner"));

    if (deleting) {
        *what = old ? DELETED : UNCHANGED;
        return db_run(store, "DELETE FROM links WHERE id = ?1", DB_VALUES(DB_TEXT(id)), error);
    }
    if (!link_type_check(field_text(record, "link_type"), error) ||
        !check_end(change, record, "left", error) || !check_end(change, record, "right", error))
        return false;
    if (!old) {
        *what = CREATED;
        return create_link(change, record, error);
    }

    bool unchanged = same_place(record, old) && same_field(record, old, "right_to_left_order") &&
                     same_field(record, old, "properties");
    *what = unchanged ? UNCHANGED : CHANGED;
    return unchanged || update_link(change, record, old, error);
}

/*
 * An edition's link comes and goes with that edition. Its entity may add to it, but must not put
 * it in the link set, where it would outlast the edition or give a draft away. Only a live one
 * is kept that way, in a store that has none of the page's editions to carry it.
 */
static bool entity_has_place(govmark_store *store, const json_t *entity, const json_t *link,
                             int64_t *has_place, govmark_error **error)
{
    const json_t *metadata = json_object_get(entity, "metadata");
    *has_place = !field_is(metadata, "origin", "edition");
    return *has_place ||
           db_number(store,
                     "SELECT EXISTS (SELECT 1 FROM links WHERE id = ?1)"
                     " OR NOT ?3 AND NOT EXISTS (SELECT 1 FROM editions WHERE content_id = ?2)",
                     DB_VALUES(DB_TEXT(field_text(link, "id")), DB_TEXT(field_text(link, "left")),
                               DB_INT(json_is_true(json_object_get(metadata, "draft")))),
                     has_place, error);
}

static bool save_entity(govmark_change *change, const json_t *entity, effect *what,
                        govmark_error **error)
{
    if (!entity_is_link(entity))
        return true;
    int64_t has_place = 0;
    g_autoptr(json_t) link = entity_to_link(entity, error);
    if (!link || !entity_has_place(change->store, entity, link, &has_place, error))
        return false;
    return !has_place || save_link(change, link, what, error);
}

static bool save_by_type(govmark_change *change, json_t *record, effect *what,
                         govmark_error **error)
{
    if (field_is(record, "type", "link"))
        return save_link(change, record, what, error);
    if (field_is(record, "type", "link_type"))
        return link_type_save(change->store, record, what, error);
    if (field_is(record, "type", "entity"))
        return save_entity(change, record, what, error);
    json_t *lists = is_deleted(record) ? NULL : json_object_get(record, "links");
    return link_set_save(change->store, change, field_text(record, "content_id"), lists, what,
                         error);
}

bool link_record(govmark_change *change, json_t *record, govmark_error **error)
{
    effect what = UNCHANGED;
    bool saved = save_by_type(change, record, &what, error);
    change->counts[what]++;
    return saved;
}
