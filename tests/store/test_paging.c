#include "scratch.h"

typedef bool (*report)(govmark_store *store, paging *page, json_t *rows, govmark_error **error);

static bool contacts(govmark_store *store, paging *page, json_t *rows, govmark_error **error)
{
    return store_list_contacts(store, NULL, page, row_collect, rows, error);
}

static bool desks(govmark_store *store, paging *page, json_t *rows, govmark_error **error)
{
    return store_list_contacts(store, "DESK", page, row_collect, rows, error);
}

static bool dependents(govmark_store *store, paging *page, json_t *rows, govmark_error **error)
{
    reference subject = {REFERENCE_CONTACT_ID, 1};
    return store_list_dependents(store, &subject, page, row_collect, rows, error);
}

static bool editions(govmark_store *store, paging *page, json_t *rows, govmark_error **error)
{
    return store_list_dependents(store, NULL, page, row_collect, rows, error);
}

static bool history(govmark_store *store, paging *page, json_t *rows, govmark_error **error)
{
    return store_list_history(store, NULL, NULL, page, row_collect, rows, error);
}

static void record_site(govmark_store *store)
{
    g_autoptr(GString) records = g_string_new(NULL);
    for (int id = 12; id > 0; id--) {
        append_contact(records, id, id % 2 ? "Desk" : "Office");
        append_edition(records, id, "en", id % 3 ? "[Contact:1]" : "Text.");
        append_edition(records, id, "cy", "[Contact:1]");
        g_string_append_printf(records,
                               "{'type': 'contact', 'title': 'Unnumbered',"
                               " 'content_id': '00000000-0000-4000-9000-%012d'}\n",
                               id);
    }
    record(store, records->str);
}

static void assert_pages_make_the_whole(govmark_store *store, report list, size_t count)
{
    g_autoptr(json_t) whole = json_array();
    assert_true(list(store, NULL, whole, NULL));
    assert_int_equal(json_array_size(whole), count);

    for (int limit = 1; limit <= 7; limit++) {
        g_autoptr(json_t) joined = json_array();
        size_t pages = 0;
        paging page = {.limit = limit};
        do {
            page.after = page.next;
            assert_true(list(store, &page, joined, NULL));
            assert_true(++pages <= count);
        } while (*page.next);
        assert_true(json_equal(joined, whole));
        assert_int_equal(pages, (count + limit - 1) / limit);
    }
}

TEST(pages_join_up_to_the_whole_report)
{
    record_site(*state);
    assert_pages_make_the_whole(*state, contacts, 24);
    assert_pages_make_the_whole(*state, desks, 6);
    assert_pages_make_the_whole(*state, dependents, 20);
    assert_pages_make_the_whole(*state, editions, 24);
    assert_pages_make_the_whole(*state, history, 24);
}

TEST(a_cursor_outlasts_its_row)
{
    record_site(*state);
    g_autoptr(json_t) rows = json_array();
    paging page = {.limit = 2};
    assert_true(contacts(*state, &page, rows, NULL));
    record(*state, "{'type': 'contact', 'id': 2, 'deleted': true}");

    page.after = page.next;
    assert_true(contacts(*state, &page, rows, NULL));
    assert_int_equal(field_number(json_array_get(rows, 2), "id"), 3);
}

TEST(a_made_up_cursor_is_refused)
{
    govmark_error *error = NULL;
    g_autoptr(json_t) rows = json_array();
    assert_false(editions(*state, &(paging){.after = "first"}, rows, &error));
    assert_error(&error, GOVMARK_ERROR_INPUT, "cursor");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        STORE_TEST(pages_join_up_to_the_whole_report),
        STORE_TEST(a_cursor_outlasts_its_row),
        STORE_TEST(a_made_up_cursor_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
