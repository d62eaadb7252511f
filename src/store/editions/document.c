/* Recording a document: all that is true of one content id, in every locale. */
#include "records/fields.h"
#include "store/change/change.h"

static char *row_name(int64_t key, const char *locale)
{
    return g_strdup_printf("%jd %s", (intmax_t)key, locale);
}

/* Gathers the rows that the document lists. Two for one place would make their order matter. */
static bool list_rows(const GArray *editions, GHashTable *rows, govmark_error **error)
{
    g_autoptr(GHashTable) places = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < editions->len; i++) {
        const prepared_edition *each = &g_array_index(editions, prepared_edition, i);
        bool is_new_row = g_hash_table_add(rows, row_name(each->key, each->locale));
        if (!is_new_row && each->key > 0)
            return fail(error, GOVMARK_ERROR_INPUT, "editions[%u]: edition %jd (%s) is there twice",
                        i, (intmax_t)each->key, each->locale);
        if (!is_new_row && !each->stage)
            return fail(error, GOVMARK_ERROR_INPUT,
                        "editions[%u]: only one past edition in locale %s can be without an id", i,
                        each->locale);
        if (each->stage && !g_hash_table_add(places, g_strconcat(each->stage, each->locale, NULL)))
            return fail(error, GOVMARK_ERROR_INPUT,
                        "editions[%u]: a document has only one %s edition in locale %s", i,
                        each->stage, each->locale);
    }
    return true;
}

/* A past edition stays as it is, unless it has no number for a link to name it by. */
static bool retire_unlisted(govmark_change *change, const json_t *stored, GHashTable *listed,
                            bool *changed, govmark_error **error)
{
    size_t index;
    const json_t *row;
    json_array_foreach (stored, index, row) {
        int64_t key = field_number(row, "id");
        const char *locale = field_text(row, "locale");
        g_autofree char *name = row_name(key, locale);
        bool is_past = key > 0 && !field_text(row, "stage");
        if (is_past || g_hash_table_contains(listed, name))
            continue;

        *changed = true;
        if (!edition_retire(change->store, key, locale, error) ||
            !affected_touch_edition(change, key, field_text(row, "content_id"), locale, error))
            return false;
    }
    return true;
}

static bool replace(govmark_change *change, const GArray *editions, const json_t *stored,
                    bool *changed, govmark_error **error)
{
    g_autoptr(GHashTable) listed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    if (!list_rows(editions, listed, error) ||
        !retire_unlisted(change, stored, listed, changed, error))
        return false;

    for (guint i = 0; i < editions->len; i++) {
        effect what = UNCHANGED;
        if (!edition_record(change, &g_array_index(editions, prepared_edition, i), &what, error))
            return error_prefix(error, "editions[%u]", i);
        *changed = *changed || what != UNCHANGED;
    }
    return true;
}

static bool remove_all(govmark_change *change, const json_t *stored, govmark_error **error)
{
    size_t index;
    const json_t *row;
    json_array_foreach (stored, index, row) {
        prepared_edition deletion = {.key = field_number(row, "id"),
                                     .locale = field_text(row, "locale")};
        effect what = UNCHANGED;
        if (!edition_record(change, &deletion, &what, error))
            return false;
    }
    return true;
}

bool document_record(govmark_change *change, const arrival *document, effect *what,
                     govmark_error **error)
{
    g_autoptr(json_t) stored = json_array();
    if (!db_report(change->store,
                   "SELECT id, locale, content_id, stage FROM editions WHERE content_id = ?1",
                   DB_VALUES(DB_TEXT(field_text(document->record, "content_id"))), row_collect,
                   stored, error))
        return false;

    bool was_stored = json_array_size(stored) > 0;
    if (is_deleted(document->record)) {
        *what = was_stored ? DELETED : UNCHANGED;
        return remove_all(change, stored, error);
    }

    bool changed = false;
    if (!replace(change, document->editions, stored, &changed, error))
        return false;
    effect of_change = was_stored ? CHANGED : CREATED;
    *what = changed ? of_change : UNCHANGED;
    return true;
}
