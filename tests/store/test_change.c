#include "scratch.h"

static const char RENAMED[] = "{'type': 'contact', 'id': 1, 'title': 'New desk'}";

static void record_site(govmark_store *store)
{
    g_autoptr(GString) records = g_string_new(NULL);
    append_contact(records, 1, "Old desk");
    append_edition(records, 1, "en", "[Contact:1]");
    append_edition(records, 2, "en", "[One](/government/admin/publications/1)");
    record(store, records->str);
}

TEST(nobody_sees_a_change_or_its_work_before_the_commit)
{
    record_site(*state);
    g_autoptr(govmark_store) other = store_open_again(*state, GOVMARK_STORE_READ, NULL);
    const char *both = "SELECT count(*) + (SELECT title = 'New desk' FROM contacts) FROM queue";

    g_autoptr(govmark_change) change = govmark_change_new(*state);
    assert_true(read_records(change, RENAMED, NULL));
    assert_int_equal(ask(other, both), 0);
    assert_true(govmark_change_commit(change, NULL));
    assert_int_equal(ask(other, both), 2);
}

TEST(a_change_is_lost_with_its_work)
{
    record_site(*state);
    assert_true(db_script(*state,
                          "CREATE TRIGGER refuse BEFORE INSERT ON queue"
                          " BEGIN SELECT raise(ABORT, 'no room'); END",
                          NULL));

    govmark_error *error = NULL;
    g_autoptr(govmark_change) change = govmark_change_new(*state);
    assert_true(read_records(change, RENAMED, NULL));
    assert_false(govmark_change_commit(change, &error));
    assert_error(&error, GOVMARK_ERROR_STORE, "no room");
    assert_int_equal(ask(*state, "SELECT title = 'Old desk' FROM contacts"), 1);
}

TEST(a_change_that_failed_cannot_be_committed)
{
    govmark_error *error = NULL;
    g_autoptr(govmark_change) change = govmark_change_new(*state);
    assert_true(read_records(change, RENAMED, NULL));
    assert_false(read_records(change, "{'type': 'contact'}", NULL));
    assert_false(govmark_change_commit(change, &error));
    assert_error(&error, GOVMARK_ERROR_INPUT, "already failed");
    assert_int_equal(ask(*state, "SELECT count(*) FROM contacts"), 0);
}

TEST(a_store_takes_one_change_at_a_time)
{
    govmark_error *error = NULL;
    g_autoptr(govmark_change) first = govmark_change_new(*state);
    g_autoptr(govmark_change) second = govmark_change_new(*state);
    assert_true(read_records(first, RENAMED, NULL));
    assert_false(read_records(second, RENAMED, &error));
    assert_error(&error, GOVMARK_ERROR_INPUT, "another change");
    assert_true(govmark_change_commit(first, NULL));
    assert_int_equal(ask(*state, "SELECT count(*) FROM contacts"), 1);
}

TEST(a_preview_is_what_the_commit_then_queues)
{
    record_site(*state);
    g_autoptr(json_t) rows = json_array();
    g_autoptr(govmark_change) change = govmark_change_new(*state);
    assert_true(read_records(change, RENAMED, NULL));
    assert_true(read_records(change, "{'type': 'edition', 'id': 1, 'deleted': true}", NULL));
    assert_true(govmark_change_preview(change, row_collect, rows, NULL));

    const json_t *page = json_array_get(rows, 0);
    assert_int_equal(json_array_size(rows), 1);
    assert_int_equal(field_number(page, "id"), 2);
    assert_string_equal(field_text(page, "cause"), "edition 1 was unpublished");
    assert_contains(field_text(page, "diff"), "+<p>One</p>");

    assert_true(govmark_change_commit(change, NULL));
    assert_int_equal(govmark_row_number(govmark_change_summary(change), "queued"), 1);
    assert_int_equal(ask(*state, "SELECT count(*) FROM queue_causes"), 1);
}

static void rename_contact(govmark_store *store, const char *title, const char *actor)
{
    g_autoptr(GString) records = g_string_new(NULL);
    append_contact(records, 1, title);
    g_autoptr(govmark_change) change = govmark_change_new(store);
    assert_true(govmark_change_set_actor(change, actor, NULL));
    assert_true(read_records(change, records->str, NULL));
    assert_true(govmark_change_commit(change, NULL));
}

TEST(a_run_is_logged_with_the_causes_that_it_saw)
{
    record_site(*state);
    rename_contact(*state, "A", "Ada");
    rename_contact(*state, "B", "Ada");
    rename_contact(*state, "C", "Bryn");
    int64_t job = ask(*state, "SELECT id FROM queue");
    int64_t generation = ask(*state, "SELECT generation FROM queue");
    rename_contact(*state, "D", "Late");
    assert_true(store_log_job(*state, job, generation, "republished", NULL, NULL));

    g_autoptr(json_t) rows = json_array();
    assert_true(govmark_list_history(*state, NULL, "1", row_collect, rows, NULL));
    const json_t *run = json_array_get(rows, 0);
    assert_int_equal(json_array_size(rows), 1);
    assert_string_equal(field_text(run, "cause"), "contact 1 changed");
    assert_string_equal(field_text(run, "actor"), "Ada, Bryn");
    assert_string_equal(field_text(run, "base_path"), "/1");
    assert_int_equal(json_array_size(json_object_get(run, "causes")), 2);
}

TEST(an_actor_must_be_text)
{
    govmark_error *error = NULL;
    g_autoptr(govmark_change) change = govmark_change_new(*state);
    assert_false(govmark_change_set_actor(change, "Si\xe2n", &error));
    assert_error(&error, GOVMARK_ERROR_INPUT, "UTF-8");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        STORE_TEST(nobody_sees_a_change_or_its_work_before_the_commit),
        STORE_TEST(a_change_is_lost_with_its_work),
        STORE_TEST(a_change_that_failed_cannot_be_committed),
        STORE_TEST(a_store_takes_one_change_at_a_time),
        STORE_TEST(a_preview_is_what_the_commit_then_queues),
        STORE_TEST(a_run_is_logged_with_the_causes_that_it_saw),
        STORE_TEST(an_actor_must_be_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
