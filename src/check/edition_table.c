#include "check/edition_table.h"

#include <string.h>

#include "records/fields.h"
#include "render/edition.h"
#include "render/edition_blocks.h"

typedef struct edition edition;

/* Small, and with no body, so that a whole site fits in memory. */
struct edition {
    gint64 id; /* or 0 */
    const char *content_id, *locale, *base_path, *title;
    edition_stage stage;
    bool is_replaced;                 /* by a later record, or a deletion */
    edition *same_id, *same_document; /* the next older */
};

struct edition_table {
    GPtrArray *editions;
    GStringChunk *strings;
    GHashTable *by_id, *by_document; /* to the newest */
    GHashTable *blocks;              /* from each alias and content id to the content id */
};

edition_table *edition_table_new(void)
{
    enum { CHUNK_SIZE = 64 * 1024 };
    edition_table *table = g_new(edition_table, 1);
    *table = (edition_table){
        g_ptr_array_new_with_free_func(g_free),
        g_string_chunk_new(CHUNK_SIZE),
        g_hash_table_new(g_int64_hash, g_int64_equal),
        g_hash_table_new(g_str_hash, g_str_equal),
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
    };
    return table;
}

void edition_table_free(edition_table *table)
{
    if (!table)
        return;
    g_hash_table_unref(table->by_id);
    g_hash_table_unref(table->by_document);
    g_hash_table_unref(table->blocks);
    g_ptr_array_unref(table->editions);
    g_string_chunk_free(table->strings);
    g_free(table);
}

static const char *keep(edition_table *table, const json_t *record, const char *key)
{
    const char *text = field_text(record, key);
    return text ? g_string_chunk_insert(table->strings, text) : NULL;
}

static edition *find_translation(edition *newest, const char *locale)
{
    for (edition *at = newest; at; at = at->same_id)
        if (!at->is_replaced && (!locale || strcmp(at->locale, locale) == 0))
            return at;
    return NULL;
}

/* A newer live edition supersedes the rest, even if it is then taken down itself. */
static const edition *find_live(const edition *newest, const char *locale)
{
    for (const edition *at = newest; at; at = at->same_document)
        if (at->stage == STAGE_LIVE && strcmp(at->locale, locale) == 0)
            return !at->is_replaced && at->base_path ? at : NULL;
    return NULL;
}

static void note_block(edition_table *table, const char *alias, const char *content_id)
{
    if (!alias)
        return;
    g_hash_table_insert(table->blocks, g_strdup(content_id), (char *)content_id);
    g_hash_table_insert(table->blocks, g_ascii_strdown(alias, -1), (char *)content_id);
}

static void put_edition(edition_table *table, const json_t *record)
{
    gint64 id = field_number(record, "id");
    edition *same_id = g_hash_table_lookup(table->by_id, &id);
    edition *earlier = find_translation(same_id, field_text(record, "locale"));
    if (earlier)
        earlier->is_replaced = true;
    if (is_deleted(record))
        return;

    edition *added = g_new(edition, 1);
    *added = (edition){
        .id = id,
        .content_id = keep(table, record, "content_id"),
        .locale = keep(table, record, "locale"),
        .base_path = keep(table, record, "base_path"),
        .title = keep(table, record, "title"),
        .stage = edition_get_stage(record),
        .same_id = same_id,
        .same_document = g_hash_table_lookup(table->by_document, field_text(record, "content_id")),
    };
    g_ptr_array_add(table->editions, added);
    if (id)
        g_hash_table_insert(table->by_id, &added->id, added);
    g_hash_table_insert(table->by_document, (char *)added->content_id, added);
    note_block(table, edition_block_alias(record), added->content_id);
}

/* An edition that a document leaves out is current no longer, but its number still leads there. */
static void put_document(edition_table *table, const json_t *record)
{
    edition *newest = g_hash_table_lookup(table->by_document, field_text(record, "content_id"));
    for (edition *at = newest; at; at = at->same_document) {
        at->stage = STAGE_NONE;
        at->is_replaced |= !at->id || is_deleted(record);
    }
    const json_t *editions = json_object_get(record, "editions");
    for (size_t i = 0; i < json_array_size(editions); i++)
        put_edition(table, json_array_get(editions, i));
}

void edition_table_put(edition_table *table, const json_t *record)
{
    if (field_is(record, "type", "document"))
        put_document(table, record);
    else
        put_edition(table, record);
}

bool edition_table_has_blocks(const edition_table *table)
{
    return g_hash_table_size(table->blocks) > 0;
}

bool edition_table_has_block(const edition_table *table, const char *id)
{
    const char *content_id = g_hash_table_lookup(table->blocks, id);
    const edition *at = content_id ? g_hash_table_lookup(table->by_document, content_id) : NULL;
    while (at && (at->is_replaced || at->stage == STAGE_NONE))
        at = at->same_document;
    return at;
}

/* In the page's locale, else in English, else in the first locale that has one. */
static const edition *find_best_live(const edition *newest, const char *locale)
{
    const edition *best = find_live(newest, locale);
    if (best || (best = find_live(newest, "en")))
        return best;

    for (const edition *at = newest; at; at = at->same_document)
        if (at->stage == STAGE_LIVE && (!best || strcmp(at->locale, best->locale) < 0) &&
            find_live(newest, at->locale) == at)
            best = at;
    return best;
}

static target find_document(const edition_table *table, const char *content_id, const char *locale)
{
    const edition *newest = g_hash_table_lookup(table->by_document, content_id);
    const edition *live = find_best_live(newest, locale);
    if (live)
        return (target){TARGET_FOUND, json_pack("{ss ss ss ss*}", "content_id", content_id,
                                                "locale", live->locale, "base_path",
                                                live->base_path, "title", live->title)};

    while (newest && newest->is_replaced)
        newest = newest->same_document;
    return (target){newest ? TARGET_NOT_LIVE : TARGET_MISSING};
}

target edition_table_find(const edition_table *table, const reference *wanted, const char *locale)
{
    if (wanted->kind == REFERENCE_DOCUMENT)
        return find_document(table, wanted->content_id, locale);

    edition *newest = g_hash_table_lookup(table->by_id, &wanted->id);
    const char *locales[] = {locale, "en", NULL};
    for (size_t i = 0; i < G_N_ELEMENTS(locales); i++) {
        const edition *found = find_translation(newest, locales[i]);
        if (found)
            return find_document(table, found->content_id, locale);
    }
    return (target){TARGET_MISSING};
}
