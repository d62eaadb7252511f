/*
 * Opening a store. SQLite may write to a file that it only reads, to recover a journal or empty a
 * log, so the file's header is judged as plain bytes before SQLite runs any statement on it.
 */
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "schema.sql.h"
#include "store/db.h"
#include "version_2.sql.h"

/* A new version of the store is one more script here. Released scripts never change. */
static const char *const MIGRATIONS[] = {schema_sql, version_2_sql};
enum { STORE_VERSION = G_N_ELEMENTS(MIGRATIONS) };

enum { LOCK_WAIT_MS = 15000, RETRY_MS = 10 };

/* From SQLite's file format. */
enum { HEADER_SIZE = 100, USER_VERSION_AT = 60, APPLICATION_ID_AT = 68 };
static const char MAGIC[] = "SQLite format 3";

static bool check_path(const char *path, govmark_store_mode mode, govmark_error **error)
{
    struct stat status;
    if (!*path)
        return fail(error, GOVMARK_ERROR_INPUT, "the store's path is empty");
    if (stat(path, &status) == 0)
        return S_ISREG(status.st_mode) ||
               fail(error, GOVMARK_ERROR_STORE, "%s: not a govmark store, nor a file", path);
    if (errno != ENOENT)
        return fail(error, GOVMARK_ERROR_STORE, "%s: cannot use the store: %s", path,
                    g_strerror(errno));
    return mode == GOVMARK_STORE_CREATE ||
           fail(error, GOVMARK_ERROR_NOT_FOUND,
                "%s: there is no store here; 'govmark import' makes one", path);
}

/* For searches. SQLite's own lower() knows only ASCII, and so not Welsh. */
static void casefold(sqlite3_context *call, G_GNUC_UNUSED int count, sqlite3_value **arguments)
{
    const char *text = (const char *)sqlite3_value_text(arguments[0]);
    if (text && g_utf8_validate(text, -1, NULL))
        sqlite3_result_text(call, g_utf8_casefold(text, -1), -1, g_free);
}

static bool connect_to(govmark_store *store, const char *path, govmark_store_mode mode,
                       govmark_error **error)
{
    /* With a folder in front, ":memory:" and "file:..." are names like any other. */
    g_autofree char *file = g_strconcat(*path == '/' ? "" : "./", path, NULL);
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX |
                (mode == GOVMARK_STORE_CREATE ? SQLITE_OPEN_CREATE : 0);
    if (sqlite3_open_v2(file, &store->db, flags, NULL) != SQLITE_OK)
        return db_fail(store, error);

    store_set_lock_wait(store, LOCK_WAIT_MS);
    sqlite3_create_function(store->db, "casefold", 1, SQLITE_UTF8 | SQLITE_DETERMINISTIC, NULL,
                            casefold, NULL, NULL);
    return true;
}

static int32_t header_number(const unsigned char *header, size_t offset)
{
    guint32 number = 0;
    memcpy(&number, header + offset, sizeof number);
    return (int32_t)GUINT32_FROM_BE(number);
}

static bool check_header(govmark_store *store, govmark_store_mode mode, govmark_error **error)
{
    /* Through SQLite's own descriptor: closing another would drop this process's locks. */
    sqlite3_file *file = NULL;
    sqlite3_file_control(store->db, "main", SQLITE_FCNTL_FILE_POINTER, &file);

    /* SQLite gives the size of a one-byte file as 0, so only reading tells that it is empty. */
    unsigned char header[HEADER_SIZE] = {0};
    if (file->pMethods->xRead(file, header, 1, 0) == SQLITE_IOERR_SHORT_READ)
        return mode == GOVMARK_STORE_CREATE ||
               fail(error, GOVMARK_ERROR_STORE, "%s: not a govmark store: the file is empty",
                    store->path);
    if (file->pMethods->xRead(file, header, sizeof header, 0) != SQLITE_OK ||
        memcmp(header, MAGIC, sizeof MAGIC) != 0)
        return fail(error, GOVMARK_ERROR_STORE, "%s: not a govmark store", store->path);
    if (header_number(header, APPLICATION_ID_AT) != STORE_APPLICATION_ID)
        return fail(error, GOVMARK_ERROR_STORE,
                    "%s: not a govmark store, but some other program's database", store->path);
    return migration_check(store, header_number(header, USER_VERSION_AT), STORE_VERSION, error);
}

/* SQLite does not wait for the lock that this needs, as when two processes make one store. */
static bool use_write_ahead_log(govmark_store *store, govmark_error **error)
{
    int status = SQLITE_OK;
    for (int waited = 0; waited < LOCK_WAIT_MS; waited += sqlite3_sleep(RETRY_MS)) {
        status = sqlite3_exec(store->db, "PRAGMA journal_mode = WAL", NULL, NULL, NULL);
        if (status != SQLITE_BUSY)
            break;
    }
    return status == SQLITE_OK || db_fail(store, error);
}

static bool prepare(govmark_store *store, govmark_store_mode mode, govmark_error **error)
{
    /*
     * A page holds several editions, which keeps the log of a big import short. The log comes
     * after the schema, so that a new store's header is in the file itself from the start.
     */
    if (!db_script(store,
                   "PRAGMA page_size = 16384; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON;"
                   "PRAGMA journal_size_limit = 67108864;" SQL_USUAL_CACHE,
                   error) ||
        !migrate(store, MIGRATIONS, STORE_VERSION, error))
        return false;
    return mode == GOVMARK_STORE_READ ? db_script(store, "PRAGMA query_only = ON", error)
                                      : use_write_ahead_log(store, error);
}

/* Closing empties a log into its file and removes it. A refused file keeps any log that it had. */
static void spare_log(govmark_store *store)
{
    struct stat log;
    bool has_log = stat(sqlite3_filename_wal(sqlite3_db_filename(store->db, "main")), &log) == 0 &&
                   log.st_size > 0;
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, has_log, NULL);
}

static void finalize(void *statement)
{
    sqlite3_finalize(statement);
}

/* Opens the file at `path`, which messages call `name`. */
static govmark_store *open_named(const char *path, const char *name, govmark_store_mode mode,
                                 govmark_error **error)
{
    g_autoptr(govmark_store) store = g_new0(govmark_store, 1);
    store->path = g_strdup(name);
    store->statements = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, finalize);
    store->resolver = (govmark_resolver){store_resolve, store};

    if (!check_path(path, mode, error) || !connect_to(store, path, mode, error))
        return NULL;
    if (check_header(store, mode, error) && prepare(store, mode, error))
        return g_steal_pointer(&store);
    spare_log(store);
    return NULL;
}

govmark_store *govmark_store_open(const char *path, govmark_store_mode mode, govmark_error **error)
{
    return open_named(path, path, mode, error);
}

govmark_store *store_open_again(const govmark_store *store, govmark_store_mode mode,
                                govmark_error **error)
{
    return open_named(sqlite3_db_filename(store->db, "main"), store->path, mode, error);
}

void govmark_store_close(govmark_store *store)
{
    if (!store)
        return;
    g_hash_table_unref(store->statements);
    sqlite3_close(store->db);
    g_free(store->path);
    g_free(store);
}

const govmark_resolver *govmark_store_resolver(govmark_store *store)
{
    return &store->resolver;
}

const char *store_path(const govmark_store *store)
{
    return store->path;
}

bool store_check_in_place(govmark_store *store, govmark_error **error)
{
    int has_moved = 0;
    sqlite3_file_control(store->db, "main", SQLITE_FCNTL_HAS_MOVED, &has_moved);
    return !has_moved ||
           fail(error, GOVMARK_ERROR_STORE,
                "%s: the file has been moved, replaced or deleted since it was opened",
                store->path);
}

void store_set_lock_wait(govmark_store *store, int milliseconds)
{
    sqlite3_busy_timeout(store->db, milliseconds);
}
