/* Whether a page is up to date: an edition's own state says only that it was once published. */
#include "render/edition.h"
#include "store/db.h"
#include "store/views/views.h"

/* Furthest from up to date first. */
static const char *const STATES[] = {"failed",  "held",     "dropped",
                                     "waiting", "notified", "up-to-date"};

/* ?3 is whether the edition is a draft. A job that has only a draft to send spares the live one. */
static const char FIND_STATE[] =
    "SELECT coalesce("
    " (SELECT status FROM queue"
    "  WHERE content_id = ?1 AND locale = ?2 AND kind = 'page' AND (send_live OR ?3)),"
    " (SELECT iif(outcome IN ('dropped', 'notified'), outcome, NULL) FROM history"
    "  WHERE content_id = ?1 AND locale = ?2 AND kind = 'page' ORDER BY id DESC LIMIT 1),"
    " 'up-to-date')";

bool store_add_page_state(govmark_store *store, json_t *edition, govmark_error **error)
{
    edition_stage stage = edition_get_stage(edition);
    json_object_set_new(edition, "republishing", json_null());
    if (stage == STAGE_NONE)
        return true;

    db_query row =
        db_start(store, FIND_STATE,
                 DB_VALUES(DB_TEXT(field_text(edition, "content_id")),
                           DB_TEXT(field_text(edition, "locale")), DB_INT(stage == STAGE_DRAFT)));
    if (db_next(&row))
        json_object_set_new(edition, "republishing", json_string(db_text(&row, 0)));
    return db_finish(&row, error);
}

/* ---- All the pages of a contact ---- */

typedef struct {
    govmark_store *store;
    GHashTable *ranks; /* a page to the place in STATES of its worse edition */
    json_t *samples[G_N_ELEMENTS(STATES)];
    size_t limit;
    govmark_error *error;
} survey;

static guint rank_of(const json_t *edition)
{
    guint rank = 0;
    while (rank + 1 < G_N_ELEMENTS(STATES) && !field_is(edition, "republishing", STATES[rank]))
        rank++;
    return rank;
}

static bool survey_edition(const govmark_row *row, void *context)
{
    survey *found = context;
    if (!store_add_page_state(found->store, row->fields, &found->error))
        return false;

    guint rank = rank_of(row->fields);
    if (json_array_size(found->samples[rank]) < found->limit)
        json_array_append(found->samples[rank], row->fields);

    char *page =
        g_strconcat(field_text(row->fields, "content_id"), field_text(row->fields, "locale"), NULL);
    void *other = NULL;
    if (g_hash_table_lookup_extended(found->ranks, page, NULL, &other))
        rank = MIN(rank, GPOINTER_TO_UINT(other));
    g_hash_table_insert(found->ranks, page, GUINT_TO_POINTER(rank));
    return true;
}

static void count_page(G_GNUC_UNUSED void *page, void *rank, void *counts)
{
    json_t *count = json_object_get(counts, STATES[GPOINTER_TO_UINT(rank)]);
    json_integer_set(count, json_integer_value(count) + 1);
}

bool store_survey_pages(govmark_store *store, const reference *contact, json_t *counts,
                        json_t *sample, size_t limit, govmark_error **error)
{
    g_autoptr(GHashTable) ranks = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    survey found = {store, ranks, .limit = limit};
    for (size_t rank = 0; rank < G_N_ELEMENTS(STATES); rank++) {
        found.samples[rank] = json_array();
        json_object_set_new(counts, STATES[rank], json_integer(0));
    }

    bool is_listed = store_list_dependents(store, contact, NULL, survey_edition, &found, error);
    g_hash_table_foreach(ranks, count_page, counts);
    for (size_t rank = 0; rank < G_N_ELEMENTS(STATES); rank++) {
        json_array_extend(sample, found.samples[rank]);
        json_decref(found.samples[rank]);
    }
    while (json_array_size(sample) > limit)
        json_array_remove(sample, json_array_size(sample) - 1);
    return found.error ? error_propagate(error, found.error) : is_listed;
}
