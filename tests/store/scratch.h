/* A store in a folder of its own, and short ways to fill and read it. */
#ifndef GOVMARK_TESTS_STORE_SCRATCH_H
#define GOVMARK_TESTS_STORE_SCRATCH_H

#include "../support/unit.h"

#include <glib/gstdio.h>

#include "store/db.h"

#define STORE_TEST(name) cmocka_unit_test_setup_teardown(name, open_scratch, remove_scratch)

static inline int open_scratch(void **state)
{
    g_autofree char *folder = g_dir_make_tmp("govmark-XXXXXX", NULL);
    g_autofree char *path = g_build_filename(folder, "site.db", NULL);
    *state = govmark_store_open(path, GOVMARK_STORE_CREATE, NULL);
    return *state ? 0 : -1;
}

static inline int remove_scratch(void **state)
{
    g_autofree char *path = g_strdup(store_path(*state));
    g_autofree char *folder = g_path_get_dirname(path);
    govmark_store_close(*state);
    return g_remove(path) || g_rmdir(folder);
}

/* Reads records that are written with ' for ". */
static inline bool read_records(govmark_change *change, const char *records, govmark_error **error)
{
    g_autofree char *text = g_strdelimit(g_strdup(records), "'", '"');
    FILE *stream = fmemopen(text, strlen(text), "r");
    bool read = govmark_change_read(change, stream, "records", error);
    fclose(stream);
    return read;
}

static inline void record(govmark_store *store, const char *records)
{
    g_autoptr(govmark_error) error = NULL;
    g_autoptr(govmark_change) change = govmark_change_new(store);
    if (!read_records(change, records, &error) || !govmark_change_commit(change, &error))
        fail_msg("%s", govmark_error_message(error));
}

static inline void append_contact(GString *records, int id, const char *title)
{
    g_string_append_printf(records, "{'type': 'contact', 'id': %d, 'title': '%s'}\n", id, title);
}

static inline void append_edition(GString *records, int id, const char *locale, const char *body)
{
    g_string_append_printf(records,
                           "{'type': 'edition', 'id': %d, 'locale': '%s', 'state': 'published',"
                           " 'content_id': '00000000-0000-4000-8000-%012d', 'base_path': '/%d',"
                           " 'details': {'body': '%s'}}\n",
                           id, locale, id, id, body);
}

static inline int64_t ask(govmark_store *store, const char *sql)
{
    int64_t number = 0;
    assert_true(db_number(store, sql, NULL, &number, NULL));
    return number;
}

static inline void assert_error(govmark_error **error, govmark_error_kind kind, const char *part)
{
    assert_non_null(*error);
    assert_contains(govmark_error_message(*error), part);
    assert_int_equal(govmark_error_get_kind(*error), kind);
    g_clear_pointer(error, govmark_error_free);
}

#endif
