/* The store's own SQL functions. */
#include <string.h>

#include "render/edition.h"
#include "render/edition_blocks.h"
#include "store/contacts/phone.h"
#include "store/db.h"

static const char *text_of(sqlite3_value *value)
{
    const char *text = (const char *)sqlite.value_text(value);
    return text && g_utf8_validate(text, -1, NULL) ? text : NULL;
}

/* ---- For searches ---- */

/* SQLite's own lower() knows only ASCII, and so not Welsh. */
static void casefold(sqlite3_context *call, G_GNUC_UNUSED int count, sqlite3_value **arguments)
{
    const char *text = text_of(arguments[0]);
    if (text)
        sqlite.result_text(call, g_utf8_casefold(text, -1), -1, g_free);
}

static void has_phone(sqlite3_context *call, G_GNUC_UNUSED int count, sqlite3_value **arguments)
{
    const char *text = text_of(arguments[0]);
    const char *wanted = text_of(arguments[1]);
    sqlite.result_int(call, text && wanted && text_has_phone(text, wanted));
}

/* ---- For upgrades, which work out from each record what recording it would ---- */

static json_t *record_of(sqlite3_value *value)
{
    return json_loads(text_of(value), 0, NULL);
}

static void give_json(sqlite3_context *call, const json_t *value)
{
    sqlite.result_text(call, json_dumps(value, JSON_COMPACT), -1, free);
}

static void block_alias(sqlite3_context *call, G_GNUC_UNUSED int count, sqlite3_value **arguments)
{
    g_autoptr(json_t) edition = record_of(arguments[0]);
    sqlite.result_text(call, g_strdup(edition_block_alias(edition)), -1, g_free);
}

static void embedded_blocks(sqlite3_context *call, G_GNUC_UNUSED int count,
                            sqlite3_value **arguments)
{
    g_autoptr(json_t) edition = record_of(arguments[0]);
    g_autoptr(json_t) ids = edition_embedded_blocks(edition);
    give_json(call, ids);
}

/* An edition that no longer renders must not stop an upgrade. `check` reports it. */
static void linked_editions(sqlite3_context *call, G_GNUC_UNUSED int count,
                            sqlite3_value **arguments)
{
    g_autoptr(json_t) edition = record_of(arguments[0]);
    g_autoptr(GArray) uses = edition_uses(edition, NULL);
    g_autoptr(json_t) numbers = json_array();
    for (guint i = 0; uses && i < uses->len; i++) {
        const reference *wanted = &g_array_index(uses, edition_use, i).wanted;
        if (wanted->kind == REFERENCE_EDITION_ID)
            json_array_append_new(numbers, json_integer(wanted->id));
    }
    give_json(call, numbers);
}

void db_add_functions(govmark_store *store)
{
    static const struct {
        const char *name;
        int arguments;
        void (*call)(sqlite3_context *call, int count, sqlite3_value **arguments);
    } functions[] = {
        {"casefold", 1, casefold},
        {"has_phone", 2, has_phone},
        {"block_alias", 1, block_alias},
        {"embedded_blocks", 1, embedded_blocks},
        {"linked_editions", 1, linked_editions},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(functions); i++)
        sqlite.create_function(store->db, functions[i].name, functions[i].arguments,
                               SQLITE_UTF8 | SQLITE_DETERMINISTIC, NULL, functions[i].call, NULL,
                               NULL);
}
