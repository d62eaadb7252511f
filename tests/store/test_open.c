#include "scratch.h"

#include <unistd.h>
#include <utime.h>

TEST(is_durable_and_checks_foreign_keys)
{
    assert_int_equal(ask(*state, "SELECT journal_mode = 'wal' FROM pragma_journal_mode"), 1);
    assert_int_equal(ask(*state, "PRAGMA synchronous"), 2);
    assert_int_equal(ask(*state, "PRAGMA application_id"), STORE_APPLICATION_ID);
    assert_false(
        db_script(*state, "INSERT INTO dependencies VALUES (1, 1, 9, 'en', 'en', '', '')", NULL));
    assert_int_equal(ask(*state, "SELECT count(*) FROM dependencies"), 0);
}

/* The scripts that the store has already had are never run, so they may be anything. */
static bool migrate_by(govmark_store *store, const char *first, const char *second,
                       govmark_error **error)
{
    g_autoptr(GPtrArray) scripts = g_ptr_array_new();
    for (int64_t i = ask(store, "PRAGMA user_version"); i > 0; i--)
        g_ptr_array_add(scripts, (char *)"not SQL");
    g_ptr_array_add(scripts, (char *)first);
    g_ptr_array_add(scripts, (char *)second);
    return migrate(store, (const char *const *)scripts->pdata, (int)scripts->len, error);
}

TEST(migrations_run_in_order_and_keep_records)
{
    record(*state, "{'type': 'contact', 'id': 1, 'title': 'Desk'}");
    int64_t version = ask(*state, "PRAGMA user_version");

    assert_true(migrate_by(*state, "ALTER TABLE contacts ADD COLUMN size INTEGER",
                           "UPDATE contacts SET size = length(title)", NULL));
    assert_int_equal(ask(*state, "SELECT size FROM contacts"), 4);
    assert_int_equal(ask(*state, "PRAGMA user_version"), version + 2);

    /* The new version is as yet only in the log, not in the file's header. */
    govmark_error *error = NULL;
    assert_null(store_open_again(*state, GOVMARK_STORE_READ, &error));
    assert_error(&error, GOVMARK_ERROR_STORE, "newer govmark");
}

TEST(a_failed_migration_changes_nothing)
{
    record(*state, "{'type': 'contact', 'id': 1, 'title': 'Desk'}");
    int64_t version = ask(*state, "PRAGMA user_version");

    govmark_error *error = NULL;
    assert_false(migrate_by(*state, "DELETE FROM contacts", "DROP TABLE absent", &error));
    assert_error(&error, GOVMARK_ERROR_STORE, "cannot upgrade from version");
    assert_int_equal(ask(*state, "SELECT count(*) FROM contacts"), 1);
    assert_int_equal(ask(*state, "PRAGMA user_version"), version);
}

TEST(a_migration_may_rebuild_a_table_but_not_orphan_rows)
{
    g_autoptr(GString) records = g_string_new(NULL);
    append_edition(records, 1, "en", "[Contact:1]");
    record(*state, records->str);

    assert_true(migrate_by(*state,
                           "CREATE TABLE kept AS SELECT * FROM editions; DROP TABLE editions",
                           "CREATE TABLE editions AS SELECT * FROM kept;"
                           "CREATE UNIQUE INDEX editions_by_id ON editions (id, locale)",
                           NULL));
    assert_int_equal(ask(*state, "SELECT count(*) FROM dependencies"), 1);

    govmark_error *error = NULL;
    assert_false(migrate_by(*state, "DELETE FROM editions", "", &error));
    assert_error(&error, GOVMARK_ERROR_STORE, "rows that are not there");
    assert_int_equal(ask(*state, "SELECT count(*) FROM editions"), 1);
    assert_int_equal(ask(*state, "PRAGMA foreign_keys"), 1);
}

TEST(a_locked_store_says_so_and_can_still_be_read)
{
    g_autoptr(govmark_store) other = store_open_again(*state, GOVMARK_STORE_WRITE, NULL);
    assert_true(store_begin(other, NULL));
    store_set_lock_wait(*state, 10);

    govmark_error *error = NULL;
    g_autoptr(govmark_change) change = govmark_change_new(*state);
    assert_false(read_records(change, "{'type': 'contact', 'id': 1, 'title': 'Desk'}", &error));
    assert_error(&error, GOVMARK_ERROR_STORE, "locked by another process");
    assert_int_equal(ask(*state, "SELECT count(*) FROM contacts"), 0);

    store_roll_back(other);
    record(*state, "{'type': 'contact', 'id': 1, 'title': 'Desk'}");
}

TEST(a_full_disk_says_so_and_leaves_the_store_whole)
{
    record(*state, "{'type': 'contact', 'id': 1, 'title': 'Desk'}");
    ask(*state, "PRAGMA max_page_count = 1");

    g_autoptr(GString) records = g_string_new(NULL);
    append_contact(records, 1, "Renamed");
    for (int id = 1; id <= 2000; id++)
        append_edition(records, id, "en", "Text.");

    govmark_error *error = NULL;
    g_autoptr(govmark_change) change = govmark_change_new(*state);
    assert_false(read_records(change, records->str, &error));
    assert_error(&error, GOVMARK_ERROR_STORE, "the disk is full");
    assert_int_equal(ask(*state, "SELECT count(*) FROM editions"), 0);
    assert_int_equal(ask(*state, "SELECT title = 'Desk' FROM contacts"), 1);

    ask(*state, "PRAGMA max_page_count = 100000");
    record(*state, records->str);
    assert_int_equal(ask(*state, "SELECT count(*) FROM editions"), 2000);
}

TEST(a_store_opened_for_reading_cannot_be_changed)
{
    govmark_error *error = NULL;
    g_autoptr(govmark_store) reader = store_open_again(*state, GOVMARK_STORE_READ, NULL);
    g_autoptr(govmark_change) change = govmark_change_new(reader);
    assert_false(read_records(change, "{'type': 'contact', 'id': 1, 'title': 'Desk'}", &error));
    assert_error(&error, GOVMARK_ERROR_STORE, "read-only");
}

TEST(a_run_can_be_previewed_on_a_store_opened_for_reading)
{
    g_autoptr(GString) records = g_string_new(NULL);
    append_edition(records, 1, "en", "Text.");
    record(*state, records->str);

    g_autoptr(govmark_store) reader = store_open_again(*state, GOVMARK_STORE_READ, NULL);
    g_autoptr(json_t) rows = json_array();
    govmark_publisher *publisher = govmark_publisher_new(NULL);
    govmark_publisher_set_observer(publisher, row_collect, rows);
    govmark_publisher_select(publisher, GOVMARK_SELECT_ALL, NULL, NULL);
    assert_true(govmark_publisher_preview(publisher, reader, NULL));
    govmark_publisher_free(publisher);
    assert_int_equal(json_array_size(rows), 1);

    govmark_error *error = NULL;
    assert_false(db_script(reader, "DELETE FROM editions", &error));
    assert_error(&error, GOVMARK_ERROR_STORE, "read-only");
}

TEST(an_abandoned_store_goes_only_if_it_is_new_empty_and_idle)
{
    g_autofree char *path = g_strconcat(store_path(*state), ".new", NULL);
    store_abandon(govmark_store_open(path, GOVMARK_STORE_CREATE, NULL));
    assert_false(g_file_test(path, G_FILE_TEST_EXISTS));

    govmark_store *maker = govmark_store_open(path, GOVMARK_STORE_CREATE, NULL);
    govmark_store *other = govmark_store_open(path, GOVMARK_STORE_CREATE, NULL);
    store_abandon(maker);
    store_abandon(other);
    assert_int_equal(g_remove(path), 0);

    maker = govmark_store_open(path, GOVMARK_STORE_CREATE, NULL);
    other = govmark_store_open(path, GOVMARK_STORE_CREATE, NULL);
    record(other, "{'type': 'contact', 'id': 1, 'title': 'Desk'}");
    govmark_store_close(other);
    store_abandon(maker);
    assert_int_equal(g_remove(path), 0);
}

TEST(a_user_who_cannot_write_is_told_when_the_file_changes)
{
    enum { SOMEONE_ELSE = 60002 };
    if (geteuid() != 0)
        skip();
    g_autofree char *path = g_strconcat(store_path(*state), ".shared", NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    govmark_store_close(govmark_store_open(path, GOVMARK_STORE_CREATE, NULL));
    assert_int_equal(
        g_chmod(folder, 0755) | g_chmod(path, 0644) | g_utime(path, &(struct utimbuf){0}), 0);

    assert_int_equal(seteuid(SOMEONE_ELSE), 0);
    g_autoptr(govmark_store) reader = govmark_store_open(path, GOVMARK_STORE_READ, NULL);
    assert_int_equal(seteuid(0), 0);
    assert_int_equal(ask(reader, "SELECT count(*) FROM contacts"), 0);

    govmark_store *owner = govmark_store_open(path, GOVMARK_STORE_WRITE, NULL);
    record(owner, "{'type': 'contact', 'id': 1, 'title': 'Desk'}");
    govmark_store_close(owner);

    govmark_error *error = NULL;
    assert_false(govmark_list_contacts(reader, NULL, row_collect, NULL, &error));
    assert_error(&error, GOVMARK_ERROR_STORE, "try again");
    assert_int_equal(g_remove(path), 0);
}

static bool try_to_empty_the_log(G_GNUC_UNUSED const govmark_row *row, void *writer)
{
    record(writer, "{'type': 'contact', 'id': 1, 'title': 'Renamed'}");
    store_set_lock_wait(writer, 0);
    int64_t is_blocked = ask(writer, "PRAGMA wal_checkpoint(TRUNCATE)");
    assert_false(is_blocked);
    return true;
}

TEST(a_report_lets_go_of_the_store_before_it_shows_a_row)
{
    g_autoptr(GString) records = g_string_new(NULL);
    for (int id = 1; id <= 3; id++)
        append_contact(records, id, "Desk");
    record(*state, records->str);

    g_autoptr(govmark_store) reader = store_open_again(*state, GOVMARK_STORE_READ, NULL);
    assert_true(govmark_list_history(reader, NULL, NULL, try_to_empty_the_log, *state, NULL));
    assert_int_equal(ask(*state, "SELECT count(*) FROM history"), 4);
}

static govmark_store *reader_of_one_page(govmark_store *writer)
{
    record(writer, "{'type': 'edition', 'id': 1, 'state': 'published', 'base_path': '/fees',"
                   " 'content_id': 'aaaaaaaa-2222-4333-8444-555555555501', 'title': 'Fees',"
                   " 'details': {'body': '[Contact:9]'}}");
    return store_open_again(writer, GOVMARK_STORE_READ, NULL);
}

TEST(a_check_lets_go_of_the_store_before_it_shows_a_finding)
{
    g_autoptr(govmark_store) reader = reader_of_one_page(*state);
    govmark_checker *checker = govmark_checker_new(reader);
    assert_true(govmark_check_store(checker, try_to_empty_the_log, *state, NULL));
    govmark_checker_free(checker);
    assert_int_equal(ask(*state, "SELECT count(*) FROM contacts"), 1);
}

TEST(a_graph_lets_go_of_the_store_before_it_shows_an_entity)
{
    g_autoptr(govmark_store) reader = reader_of_one_page(*state);
    assert_true(govmark_links_graph(reader, "/fees", 0, try_to_empty_the_log, *state, NULL));
    assert_int_equal(ask(*state, "SELECT count(*) FROM contacts"), 1);
}

TEST(a_store_that_has_been_moved_takes_no_more_changes)
{
    g_autofree char *elsewhere = g_strconcat(store_path(*state), ".old", NULL);
    assert_int_equal(rename(store_path(*state), elsewhere), 0);

    govmark_error *error = NULL;
    g_autoptr(govmark_change) change = govmark_change_new(*state);
    assert_false(read_records(change, "{'type': 'contact', 'id': 1, 'title': 'Desk'}", &error));
    assert_error(&error, GOVMARK_ERROR_STORE, "has been moved");
    assert_int_equal(rename(elsewhere, store_path(*state)), 0);
}

TEST(an_inner_transaction_rolls_back_alone)
{
    assert_true(store_begin(*state, NULL));
    assert_true(db_script(*state, "CREATE TABLE kept (n)", NULL));
    assert_true(store_begin(*state, NULL));
    assert_true(db_script(*state, "INSERT INTO kept VALUES (1)", NULL));
    assert_false(store_end(*state, false, NULL));
    assert_true(store_end(*state, true, NULL));
    assert_int_equal(ask(*state, "SELECT count(*) FROM kept"), 0);
}

TEST(a_statement_can_run_inside_itself)
{
    static const char sql[] = "SELECT ?1 UNION ALL SELECT ?1 + 1";
    db_query outer = db_start(*state, sql, DB_VALUES(DB_INT(10)));
    assert_true(db_next(&outer));

    int64_t inner = 0;
    assert_true(db_number(*state, sql, DB_VALUES(DB_INT(20)), &inner, NULL));
    assert_int_equal(inner, 20);
    assert_true(db_next(&outer));
    assert_int_equal(db_int(&outer, 0), 11);
    assert_true(db_finish(&outer, NULL));
}

TEST(a_damaged_record_is_an_error_not_a_missing_contact)
{
    record(*state, "{'type': 'contact', 'id': 1, 'title': 'Desk'}");
    assert_true(db_script(*state, "UPDATE contacts SET record = '{'", NULL));

    govmark_error *error = NULL;
    assert_null(govmark_render("[Contact:1]", 11, NULL, govmark_store_resolver(*state), &error));
    assert_error(&error, GOVMARK_ERROR_STORE, "damaged");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        STORE_TEST(is_durable_and_checks_foreign_keys),
        STORE_TEST(migrations_run_in_order_and_keep_records),
        STORE_TEST(a_failed_migration_changes_nothing),
        STORE_TEST(a_migration_may_rebuild_a_table_but_not_orphan_rows),
        STORE_TEST(a_locked_store_says_so_and_can_still_be_read),
        STORE_TEST(a_full_disk_says_so_and_leaves_the_store_whole),
        STORE_TEST(a_store_opened_for_reading_cannot_be_changed),
        STORE_TEST(a_run_can_be_previewed_on_a_store_opened_for_reading),
        STORE_TEST(an_abandoned_store_goes_only_if_it_is_new_empty_and_idle),
        STORE_TEST(a_user_who_cannot_write_is_told_when_the_file_changes),
        STORE_TEST(a_report_lets_go_of_the_store_before_it_shows_a_row),
        STORE_TEST(a_check_lets_go_of_the_store_before_it_shows_a_finding),
        STORE_TEST(a_graph_lets_go_of_the_store_before_it_shows_an_entity),
        STORE_TEST(a_store_that_has_been_moved_takes_no_more_changes),
        STORE_TEST(an_inner_transaction_rolls_back_alone),
        STORE_TEST(a_statement_can_run_inside_itself),
        STORE_TEST(a_damaged_record_is_an_error_not_a_missing_contact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
