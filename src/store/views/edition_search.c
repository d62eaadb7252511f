/* Finding editions by what people know them by. */
#include <string.h>

#include "store/db.h"
#include "store/editions/listing.h"
#include "store/views/views.h"

enum { MAX_WORDS = 50 };

/* Titles have the curly apostrophe, and keyboards the straight one. */
#define FOLDED(text) "replace(casefold(" text "), '’', '''')"

/* ?1 is the words, and ?2 the whole search, which may be a number or a content id. */
// clang-format off
static const char SEARCH[] =
    "WITH words (word) AS MATERIALIZED (SELECT " FOLDED("value") " FROM json_each(?1)) "
    SELECT_EDITIONS " WHERE (CAST(e.number AS TEXT) = ?2 OR e.content_id = lower(?2) OR NOT EXISTS"
    " (SELECT 1 FROM words WHERE NOT instr("
    FOLDED("ifnull(e.title, '') || ' ' || ifnull(e.base_path, '')") ", word)))"
    " AND" EDITIONS_AFTER("?3, ?4");
// clang-format on

/* An address that was copied from a browser stands for its path. */
static json_t *word_to_find(const char *word)
{
    g_autoptr(GUri) address =
        strstr(word, "://") ? g_uri_parse(word, G_URI_FLAGS_ENCODED, NULL) : NULL;
    return json_string(address ? g_uri_get_path(address) : word);
}

bool store_search_editions(govmark_store *store, const char *search, paging *page,
                           govmark_row_visitor visit, void *context, govmark_error **error)
{
    g_autofree char *whole = g_strstrip(g_utf8_normalize(search, -1, G_NORMALIZE_NFC));
    g_auto(GStrv) typed = g_regex_split_simple("\\s+", whole, 0, 0);
    if (g_strv_length(typed) > MAX_WORDS)
        return fail(error, GOVMARK_ERROR_INPUT, "search for at most %d words", MAX_WORDS);

    g_autoptr(json_t) words = json_array();
    for (char **word = typed; *word; word++)
        json_array_append_new(words, word_to_find(*word));
    return db_report_page(store, SEARCH, DB_VALUES(DB_JSON(words), DB_TEXT(whole)), page, visit,
                          context, error);
}
