/* A target is read once in a query, however often it is reached. */
#include "../store/scratch.h"

#include "links/options.h"
#include "serve/graphql/site/site.h"

enum { PAGES = 4 };

typedef struct {
    int statements, records;
} reads;

static int count_read(G_GNUC_UNUSED unsigned event, void *context, void *statement,
                      G_GNUC_UNUSED void *text)
{
    reads *seen = context;
    seen->statements++;
    seen->records += strstr(sqlite3_sql(statement), "(record, ") != NULL;
    return 0;
}

/* Each page embeds the one contact, and links to every page. */
static void record_dense_site(govmark_store *store)
{
    g_autoptr(GString) records = g_string_new(NULL);
    append_contact(records, 1, "Ferry office");
    for (int left = 1; left <= PAGES; left++) {
        append_edition(records, left, "en", "[Contact:1]");
        for (int right = 1; right <= PAGES; right++)
            g_string_append_printf(records,
                                   "{'type': 'link', 'id': '%d-%d', 'link_type': 'related',"
                                   " 'left': '00000000-0000-4000-8000-%012d',"
                                   " 'right': '00000000-0000-4000-8000-%012d'}\n",
                                   left, right, left, right);
    }
    record(store, records->str);
}

static reads walk(govmark_store *store, int hops)
{
    g_autoptr(GString) query = g_string_new("{ edition(id: 1) { ");
    for (int i = 0; i < hops; i++)
        g_string_append(query, "contacts { title dependents { nodes { details } } }"
                               " links { related { ");
    g_string_append(query, "details");
    for (int i = 0; i <= hops; i++)
        g_string_append(query, " } }");

    reads seen = {0};
    bool has_data = false;
    g_autoptr(govmark_link_options) options = govmark_link_options_new();
    sqlite3_trace_v2(store->db, SQLITE_TRACE_STMT, count_read, &seen);
    g_autofree char *response =
        site_answer(store, options, &(gql_request){query->str, query->len}, &has_data, NULL);
    sqlite3_trace_v2(store->db, 0, NULL, NULL);
    assert_contains(response, "Ferry office");
    assert_lacks(response, "errors");
    return seen;
}

static void going_round_again_reads_nothing_more(void **state)
{
    record_dense_site(*state);
    reads near = walk(*state, 2), far = walk(*state, 5);
    assert_int_equal(far.statements, near.statements);

    /* Each page's head and details, and the contact's head. */
    assert_int_equal(far.records, 2 * PAGES + 1);
}

static int count_row(G_GNUC_UNUSED unsigned event, void *rows, G_GNUC_UNUSED void *statement,
                     G_GNUC_UNUSED void *unused)
{
    ++*(int *)rows;
    return 0;
}

/* With the site grown by these pages. */
static int rows_for_first_page(govmark_store *store, int from, int to)
{
    g_autoptr(GString) records = g_string_new(NULL);
    for (int id = from; id <= to; id++)
        append_edition(records, id, "en", "Text.");
    record(store, records->str);

    static const char query[] = "{ editions(first: 1) { nodes { title } } }";
    int rows = 0;
    bool has_data = false;
    g_autoptr(govmark_link_options) options = govmark_link_options_new();
    sqlite3_trace_v2(store->db, SQLITE_TRACE_ROW, count_row, &rows);
    g_autofree char *response =
        site_answer(store, options, &(gql_request){query, strlen(query)}, &has_data, NULL);
    sqlite3_trace_v2(store->db, 0, NULL, NULL);
    assert_contains(response, "title");
    assert_lacks(response, "errors");
    return rows;
}

static void a_first_page_reads_no_more_of_a_longer_list(void **state)
{
    int of_few = rows_for_first_page(*state, 1, 10);
    assert_int_equal(rows_for_first_page(*state, 11, 100), of_few);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        STORE_TEST(going_round_again_reads_nothing_more),
        STORE_TEST(a_first_page_reads_no_more_of_a_longer_list),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
