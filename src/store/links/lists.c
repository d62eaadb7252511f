#include "store/links/lists.h"

#include "store/links/judging.h"

typedef struct {
    govmark_store *store;
    const govmark_change *change; /* may be NULL */
    const char *content_id;
    int64_t edition; /* 0 for a link set */
    const char *locale;
    bool replaces_all; /* or only the types named */
    json_t *places;    /* type to target to position */
    json_t *stayed;    /* type to target to true */
    bool had_links, changed;
} rewrite;

/*
 * Shaped as a UUID, like the content ids that it stands among. An edition's links start with its
 * number, so that an import appends to the index of ids instead of touching it all over.
 */
char *link_derived_id(const char *left, const char *type, const char *right, int64_t edition,
                      const char *locale)
{
    g_autofree char *name = g_strdup_printf("%s %s %s %" G_GINT64_FORMAT " %s", left, type, right,
                                            edition, edition ? locale : "");
    g_autofree char *hex = g_compute_checksum_for_string(G_CHECKSUM_SHA1, name, -1);
    g_autofree char *start = edition ? g_strdup_printf("%08x", (uint32_t)edition) : g_strdup(hex);
    return g_strdup_printf("%.8s-%.4s-5%.3s-8%.3s-%.12s", start, hex + 8, hex + 13, hex + 17,
                           hex + 20);
}

/* A target that is listed twice keeps its first place. */
static json_t *places_in(json_t *lists)
{
    json_t *places = json_object();
    const char *type;
    json_t *list;
    json_object_foreach (lists, type, list) {
        json_t *of_type = json_object();
        for (size_t i = 0; i < json_array_size(list); i++) {
            const char *right = json_string_value(json_array_get(list, i));
            if (!json_object_get(of_type, right))
                json_object_set_new(of_type, right,
                                    json_integer((json_int_t)json_object_size(of_type)));
        }
        json_object_set_new(places, type, of_type);
    }
    return places;
}

/* As in the service, a link that is written again becomes the newest. */
static bool keep_or_delete(rewrite *work, const json_t *link, govmark_error **error)
{
    const char *type = field_text(link, "link_type"), *right = field_text(link, "right_id");
    const json_t *places = json_object_get(work->places, type);
    if (!places && !work->replaces_all)
        return true;

    db_value row = DB_INT(field_number(link, "written"));
    const json_t *place = json_object_get(places, right);
    if (!place || !field_is(link, "left_id", work->content_id)) {
        work->changed = true;
        return db_run(work->store, "DELETE FROM links WHERE written = ?1", DB_VALUES(row), error);
    }

    work->changed |= !json_equal(place, json_object_get(link, "left_to_right_order"));
    if (!json_object_get(work->stayed, type))
        json_object_set_new(work->stayed, type, json_object());
    json_object_set_new(json_object_get(work->stayed, type), right, json_true());
    return db_run(work->store,
                  "UPDATE links SET left_to_right_order = ?2,"
                  " written = (SELECT max(written) + 1 FROM links) WHERE written = ?1",
                  DB_VALUES(row, DB_INT(json_integer_value(place))), error);
}

#define SELECT_OLD "SELECT written, left_id, link_type, right_id, left_to_right_order FROM links"

static bool settle_old_links(rewrite *work, govmark_error **error)
{
    g_autoptr(json_t) old = json_array();
    bool read = work->edition
                    ? db_report(work->store, SELECT_OLD " WHERE edition = ?1 AND locale = ?2",
                                DB_VALUES(DB_INT(work->edition), DB_TEXT(work->locale)),
                                row_collect, old, error)
                    : db_report(work->store, SELECT_OLD " WHERE left_id = ?1 AND edition IS NULL",
                                DB_VALUES(DB_TEXT(work->content_id)), row_collect, old, error);
    work->had_links = json_array_size(old) > 0;
    for (size_t i = 0; read && i < json_array_size(old); i++)
        if (!keep_or_delete(work, json_array_get(old, i), error))
            return false;
    return read;
}

static bool insert(rewrite *work, const char *id, const char *type, const char *right,
                   int64_t place, govmark_error **error)
{
    return db_run(work->store,
                  "INSERT OR IGNORE INTO links"
                  " (id, left_id, link_type, right_id, left_to_right_order, edition, locale)"
                  " VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7)",
                  DB_VALUES(DB_TEXT(id), DB_TEXT(work->content_id), DB_TEXT(type), DB_TEXT(right),
                            DB_INT(place), db_id(work->edition), DB_TEXT(work->locale)),
                  error);
}

static bool add_link(rewrite *work, const char *type, const char *right, int64_t place,
                     json_t *added, govmark_error **error)
{
    work->changed = true;
    g_autofree char *id =
        link_derived_id(work->content_id, type, right, work->edition, work->locale);
    if (!insert(work, id, type, right, place, error))
        return false;

    /* A `link` record may have taken that id to other ends. */
    g_autofree char *spare = db_changes(work->store) ? NULL : g_uuid_string_random();
    if (spare && !insert(work, spare, type, right, place, error))
        return false;
    json_object_set_new(added, spare ? spare : id, json_string(right));
    return true;
}

static bool add_new_links(rewrite *work, const char *type, json_t *places, const json_t *stayed,
                          govmark_error **error)
{
    g_autoptr(json_t) added = json_object();
    const char *right;
    json_t *place;
    json_object_foreach (places, right, place)
        if (!json_object_get(stayed, right) &&
            !add_link(work, type, right, json_integer_value(place), added, error))
            return false;
    return new_links_note(work->store, work->change, work->content_id, type, added, error);
}

static bool write_lists(rewrite *work, json_t *lists, govmark_error **error)
{
    g_autoptr(json_t) places = work->places = places_in(lists);
    g_autoptr(json_t) stayed = work->stayed = json_object();
    if (!settle_old_links(work, error))
        return false;

    const char *type;
    json_t *of_type;
    json_object_foreach (places, type, of_type)
        if (!add_new_links(work, type, of_type, json_object_get(stayed, type), error))
            return false;
    return true;
}

bool link_set_save(govmark_store *store, const govmark_change *change, const char *content_id,
                   json_t *lists, effect *what, govmark_error **error)
{
    rewrite work = {store, change, content_id, .replaces_all = !lists};
    if (!write_lists(&work, lists, error))
        return false;
    if (!work.changed)
        *what = UNCHANGED;
    else if (!lists)
        *what = DELETED;
    else
        *what = work.had_links ? CHANGED : CREATED;
    return true;
}

bool edition_links_save(govmark_change *change, const prepared_edition *edition,
                        govmark_error **error)
{
    rewrite work = {
        .store = change->store,
        .change = change,
        .content_id = edition->content_id,
        .edition = edition->key,
        .locale = edition->locale,
        .replaces_all = true,
    };
    return write_lists(&work, json_object_get(edition->record, "links"), error);
}
