/* What each of the Publishing API's messages does to a store. No broker is needed for that. */
#include "tests/support/unit.h"

#include <glib/gstdio.h>
#include <string.h>

#include "follow/recording.h"
#include "store/follow/follow.h"

#define DESK "11111111-1111-4111-8111-111111111111"
#define TARGET "22222222-2222-4222-8222-222222222222"
#define PAGE "33333333-3333-4333-8333-333333333333"
#define OTHER "44444444-4444-4444-8444-444444444444"

/* JSON is written with backticks for quotes. */
static const char SITE[] =
    "{`type`: `contact`, `id`: 1, `content_id`: `" DESK "`, `title`: `First`}"
    "{`type`: `edition`, `id`: 2, `content_id`: `" TARGET "`, `state`: `published`,"
    " `base_path`: `/old`, `title`: `Old`, `routes`: [{`path`: `/old`}],"
    " `details`: {`body`: `*Ours*`}}"
    "{`type`: `edition`, `id`: 3, `content_id`: `" PAGE "`, `state`: `published`,"
    " `base_path`: `/page`, `details`: {`body`: `[Contact:1]\\n\\n[embed:link:" TARGET "]`}}";

#define GONE "`schema_name`: `gone`"
#define AS_IT_WAS "`schema_name`: `guide`, `base_path`: `/old`, `title`: `Old`"

static char *requote(const char *text)
{
    return g_strdelimit(g_strdup(text), "`", '"');
}

static void import(govmark_store *store, const char *records)
{
    g_autofree char *json = requote(records);
    g_autoptr(govmark_change) change = govmark_change_new(store);
    FILE *stream = fmemopen(json, strlen(json), "r");
    assert_true(govmark_change_read(change, stream, "in", NULL));
    assert_true(govmark_change_commit(change, NULL));
    fclose(stream);
}

static int open_site(void **state)
{
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
    g_autofree char *path = g_build_filename(folder, "site.db", NULL);
    *state = govmark_store_open(path, GOVMARK_STORE_CREATE, NULL);
    import(*state, SITE);
    return 0;
}

static int remove_site(void **state)
{
    g_autofree char *folder = g_path_get_dirname(store_path(*state));
    govmark_store_close(*state);
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    for (const char *name; (name = g_dir_read_name(files));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_unlink(path);
    }
    return g_rmdir(folder);
}

static api_message *read_message(govmark_store *store, const char *key, const char *body,
                                 govmark_error **error)
{
    g_autofree char *json = requote(body);
    return message_read(key, json, strlen(json), store, error);
}

/* Returns whether any record is different for it. */
static bool hear(govmark_store *store, const char *key, const char *content_id, int version,
                 const char *fields)
{
    g_autofree char *body = g_strdup_printf("{%s, `content_id`: `%s`, `payload_version`: %d}",
                                            fields, content_id, version);
    g_autoptr(api_message) message = read_message(store, key, body, NULL);
    assert_non_null(message);
    bool altered = false;
    if (message->subject != ABOUT_NOTHING)
        assert_true(messages_record(store, &message, 1, &altered, NULL));
    return altered;
}

static bool hear_title(govmark_store *store, const char *key, int version, const char *title)
{
    g_autofree char *fields =
        g_strdup_printf("`schema_name`: `contact`, `base_path`: null, `title`: `%s`", title);
    return hear(store, key, DESK, version, fields);
}

static char *render(govmark_store *store, const char *govspeak)
{
    g_autoptr(govmark_error) error = NULL;
    govmark_document *document =
        govmark_render(govspeak, strlen(govspeak), NULL, govmark_store_resolver(store), &error);
    char *html = govmark_document_format(document, GOVMARK_FORMAT_HTML, NULL);
    govmark_document_free(document);
    return html;
}

static void assert_shows(govmark_store *store, const char *govspeak, const char *text)
{
    g_autofree char *html = render(store, govspeak);
    assert_contains(html, text);
}

static char *dump_rows(json_t *rows)
{
    char *json = json_dumps(rows, 0);
    json_decref(rows);
    return json;
}

static char *queue_of(govmark_store *store)
{
    json_t *rows = json_array();
    assert_true(govmark_list_queue(store, NULL, row_collect, rows, NULL));
    return dump_rows(rows);
}

static json_t *target_of(govmark_store *store)
{
    json_t *record = NULL;
    assert_true(store_get_last_live(store, TARGET, "en", &record, NULL));
    return record;
}

static void a_contact_keeps_its_number_and_queues_its_pages(void **state)
{
    assert_true(hear_title(*state, "contact.major", 5, "Second"));
    assert_shows(*state, "[Contact:1]", "Second");
    g_autofree char *queue = queue_of(*state);
    assert_contains(queue, "contact 1 changed");
}

static void an_older_version_never_wins_and_an_equal_one_does(void **state)
{
    assert_true(hear_title(*state, "contact.major", 9, "Newer"));
    assert_false(hear_title(*state, "contact.major", 8, "Older"));
    assert_false(hear(*state, "gone.unpublish", DESK, 7, GONE));
    assert_true(hear_title(*state, "contact.minor", 9, "Equal"));
    assert_false(hear_title(*state, "contact.major", 9, "Newer"));
    assert_shows(*state, "[Contact:1]", "Equal");
}

static void only_a_new_publish_undoes_an_edit_made_here(void **state)
{
    hear_title(*state, "contact.major", 5, "Theirs");
    import(*state, "{`type`: `contact`, `id`: 1, `title`: `Ours`}");
    assert_false(hear_title(*state, "contact.major", 5, "Theirs"));
    assert_false(hear_title(*state, "contact.links", 6, "Theirs"));
    assert_true(hear_title(*state, "contact.major", 7, "Theirs"));
}

static void a_removed_contact_is_deleted_under_every_number(void **state)
{
    import(*state, "{`type`: `contact`, `id`: 9, `content_id`: `" DESK "`, `title`: `Copy`}"
                   "{`type`: `contact`, `id`: 9, `locale`: `cy`, `title`: `Copi`}");
    assert_true(hear(*state, "vanish.unpublish", DESK, 5, "`schema_name`: `vanish`"));
    g_autoptr(json_t) english = store_get_contact_keys(*state, DESK, "en", NULL);
    g_autoptr(json_t) welsh = store_get_contact_keys(*state, DESK, "cy", NULL);
    assert_int_equal(json_array_size(english), 0);
    assert_int_equal(json_array_size(welsh), 1);

    json_t *rows = json_array();
    assert_true(store_list_history(*state, "1", NULL, NULL, row_collect, rows, NULL));
    g_autofree char *history = dump_rows(rows);
    assert_contains(history, "message queue: vanish.unpublish");
}

static void a_removal_that_overtakes_its_publish_still_wins(void **state)
{
    assert_false(hear(*state, "gone.unpublish", OTHER, 9, GONE));
    assert_false(hear(*state, "contact.major", OTHER, 8, "`schema_name`: `contact`, `title`: `A`"));
}

static void a_page_moves_but_keeps_its_govspeak(void **state)
{
    assert_false(
        hear(*state, "redirect.major", OTHER, 4, "`schema_name`: `redirect`, `base_path`: `/old`"));
    assert_true(hear(*state, "guide.minor", TARGET, 5,
                     "`base_path`: `/new`, `title`: `New`, `routes`: [{`path`: `/new`}],"
                     "`details`: {`body`: `<p a=\\`}\\\\\\`>Theirs</p>`}"));
    assert_shows(*state, "[embed:link:" TARGET "]", "/new\">New<");
    g_autoptr(json_t) moved = target_of(*state);
    assert_string_equal(field_text(json_object_get(moved, "details"), "body"), "*Ours*");
    assert_string_equal(field_text(json_array_get(json_object_get(moved, "routes"), 0), "path"),
                        "/new");
    g_autofree char *queue = queue_of(*state);
    assert_contains(queue, "edition 2 moved to /new");
}

static void a_page_is_withdrawn_taken_down_and_brought_back(void **state)
{
    assert_true(hear(*state, "guide.unpublish", TARGET, 5,
                     AS_IT_WAS ", `withdrawn_notice`: {`explanation`: `<p>Closed</p>`}"));
    g_autoptr(json_t) withdrawn = target_of(*state);
    assert_string_equal(field_text(withdrawn, "state"), "withdrawn");

    assert_true(hear(*state, "redirect.unpublish", TARGET, 6, "`schema_name`: `redirect`"));
    g_autofree char *html = render(*state, "[a](/government/admin/publications/2)");
    assert_null(strstr(html, "href"));

    assert_true(hear(*state, "guide.republish", TARGET, 7, AS_IT_WAS));
    assert_shows(*state, "[a](/government/admin/publications/2)", "/old");
}

static void a_notice_in_govspeak_is_not_replaced_by_its_html(void **state)
{
    import(*state, "{`type`: `edition`, `id`: 2, `content_id`: `" TARGET "`, `base_path`: `/old`,"
                   " `title`: `Old`, `state`: `withdrawn`, `withdrawal`: {`explanation`: `*No*`},"
                   " `govspeak_fields`: [`/withdrawal/explanation`]}");
    assert_false(hear(*state, "guide.unpublish", TARGET, 5,
                      AS_IT_WAS ", `withdrawn_notice`: {`explanation`: `<em>No</em>`}"));
}

static void a_new_block_joins_only_a_store_that_has_others(void **state)
{
    static const char BLOCK[] = "`document_type`: `content_block_pension`, `title`: `Rate`";
    assert_false(hear(*state, "content_block_pension.major", OTHER, 5, BLOCK));
    import(*state, "{`type`: `edition`, `id`: 2, `content_id`: `" TARGET "`, `state`: `published`,"
                   " `document_type`: `content_block_tax`, `content_id_alias`: `tax`}");
    assert_true(hear(*state, "content_block_pension.major", OTHER, 6, BLOCK));
    assert_true(hear(*state, "content_block_pension.major", TARGET, 7, BLOCK));
    g_autoptr(json_t) known = target_of(*state);
    assert_string_equal(field_text(known, "content_id_alias"), "tax");
}

static void our_own_republishing_causes_nothing(void **state)
{
    assert_false(hear(*state, "guide.republish", TARGET, 5, AS_IT_WAS));
    assert_false(hear(*state, "guide.republish", TARGET, 6,
                      "`title`: `Since replaced`, `govuk_request_id`: `govmark-1`"));
    g_autofree char *queue = queue_of(*state);
    assert_string_equal(queue, "[]");
}

static void a_message_that_cannot_be_read_says_why(void **state)
{
    static const char *const CASES[][2] = {
        {"", "not a JSON object"},
        {"[1]", "not a JSON object"},
        {"{`a`: `\xff`}", "not a JSON object"},
        {"{`content_id`: `" OTHER "`, `payload_version`: 1, `details`: {`a", "not a JSON object"},
        {"{`content_id`: 7, `payload_version`: 1}", "content_id: expected"},
        {"{`content_id`: `" DESK "`}", "payload_version: required"},
        {"{`content_id`: `" DESK "`, `payload_version`: 1, `schema_name`: `contact`}", "title"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(govmark_error) error = NULL;
        assert_null(read_message(*state, "contact.major", CASES[i][0], &error));
        assert_contains(govmark_error_message(error), CASES[i][1]);
    }
}

#define SITE_TEST(name) cmocka_unit_test_setup_teardown(name, open_site, remove_site)

int main(void)
{
    const struct CMUnitTest tests[] = {
        SITE_TEST(a_contact_keeps_its_number_and_queues_its_pages),
        SITE_TEST(an_older_version_never_wins_and_an_equal_one_does),
        SITE_TEST(only_a_new_publish_undoes_an_edit_made_here),
        SITE_TEST(a_removed_contact_is_deleted_under_every_number),
        SITE_TEST(a_removal_that_overtakes_its_publish_still_wins),
        SITE_TEST(a_page_moves_but_keeps_its_govspeak),
        SITE_TEST(a_page_is_withdrawn_taken_down_and_brought_back),
        SITE_TEST(a_notice_in_govspeak_is_not_replaced_by_its_html),
        SITE_TEST(a_new_block_joins_only_a_store_that_has_others),
        SITE_TEST(our_own_republishing_causes_nothing),
        SITE_TEST(a_message_that_cannot_be_read_says_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
