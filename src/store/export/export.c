#include "store/export/export.h"

#include <string.h>

#include "store/db.h"

/* A record's key comes first, wherever it was given. Takes over the reference. */
static json_t *with_key_first(json_t *record)
{
    static const char *const KEY[] = {"type", "id", "content_id", "locale"};
    json_t *ordered = json_object();
    for (size_t i = 0; i < G_N_ELEMENTS(KEY); i++)
        json_object_set(ordered, KEY[i], json_object_get(record, KEY[i]));
    json_object_update_new(ordered, record);
    return ordered;
}

static bool add_records(govmark_store *store, const char *sql, row_spool *records,
                        govmark_error **error)
{
    db_query rows = db_start(store, sql, NULL);
    while (db_next(&rows))
        spool_add(records, with_key_first(db_parse(&rows, 0)));
    return db_finish(&rows, error);
}

bool export_contacts(govmark_store *store, row_spool *records, govmark_error **error)
{
    return add_records(store,
                       "SELECT record FROM contacts WHERE record IS NOT NULL"
                       " ORDER BY id NULLS LAST, own_content_id, locale <> 'en', locale",
                       records, error);
}

static bool export_link_types(govmark_store *store, row_spool *records, govmark_error **error)
{
    return add_records(store, "SELECT record FROM link_types WHERE record NOT NULL ORDER BY name",
                       records, error);
}

/* ---- Editions ---- */

/* `sql` gives each edition's content id and record, in order of content id. */
static bool add_documents(govmark_store *store, const char *sql, row_spool *records,
                          govmark_error **error)
{
    json_t *document = NULL;
    db_query rows = db_start(store, sql, NULL);
    while (db_next(&rows)) {
        if (document && !field_is(document, "content_id", db_text(&rows, 0)))
            spool_add(records, g_steal_pointer(&document));
        if (!document)
            document = json_pack("{ss ss s[]}", "type", "document", "content_id", db_text(&rows, 0),
                                 "editions");

        json_t *edition = with_key_first(db_parse(&rows, 1));
        json_object_del(edition, "type");
        json_object_del(edition, "content_id");
        json_array_append_new(json_object_get(document, "editions"), edition);
    }
    if (document)
        spool_add(records, document);
    return db_finish(&rows, error);
}

static bool export_documents(govmark_store *store, row_spool *records, govmark_error **error)
{
    return add_documents(store,
                         "SELECT content_id, record FROM editions ORDER BY content_id, id, locale",
                         records, error);
}

/* Only a document can hold an edition with no number. It goes first, as it displaces the rest. */
static bool export_editions(govmark_store *store, row_spool *records, govmark_error **error)
{
    return add_documents(store,
                         "SELECT content_id, record FROM editions WHERE id < 0"
                         " ORDER BY +content_id, id, locale",
                         records, error) &&
           add_records(store, "SELECT record FROM editions WHERE id > 0 ORDER BY id, locale",
                       records, error);
}

/* ---- Every type ---- */

/* In the order in which they can be recorded. */
static const struct {
    const char *type;
    exporter *add;
    bool only_if_asked;
} TYPES[] = {
    {"contact", export_contacts},
    {"edition", export_editions},
    {"document", export_documents, .only_if_asked = true},
    {"link_set", export_link_sets},
    {"link", export_links},
    {"link_type", export_link_types}, /* last, so as not to refuse links that are older */
};

static bool refuse_type(const char *type, govmark_error **error)
{
    g_autoptr(GString) types = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(TYPES); i++)
        g_string_append_printf(types, "%s%s", i ? ", " : "", TYPES[i].type);
    return fail(error, GOVMARK_ERROR_INPUT, "'%.60s' is not a type of record: %s", type,
                types->str);
}

static bool add_all(govmark_store *store, const char *type, row_spool *records,
                    govmark_error **error)
{
    bool is_known = false;
    for (size_t i = 0; i < G_N_ELEMENTS(TYPES); i++) {
        bool is_wanted = type ? strcmp(type, TYPES[i].type) == 0 : !TYPES[i].only_if_asked;
        if (is_wanted && !TYPES[i].add(store, records, error))
            return false;
        is_known = is_known || is_wanted;
    }
    return is_known || refuse_type(type, error);
}

bool govmark_export(govmark_store *store, const char *type, govmark_row_visitor visit,
                    void *context, govmark_error **error)
{
    g_auto(row_spool) records = {store};
    if (!store_begin_reading(store, error) ||
        !store_end(store, add_all(store, type, &records, error), error))
        return false;
    return spool_show(&records, visit, context, error);
}
