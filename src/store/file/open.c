/*
 * Opening a store. SQLite may write to a file that it only reads, to recover a journal or empty a
 * log, so the file's header is judged as plain bytes before SQLite runs any statement on it.
 */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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

/* A store holds drafts that are not yet public. SQLite gives its log the same mode. */
static bool create_file(const char *path)
{
    int descriptor =
        open(path, O_WRONLY | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR | S_IRGRP | S_IWGRP);
    return descriptor >= 0 && close(descriptor) == 0;
}

static bool find_file(govmark_store *store, const char *path, govmark_store_mode mode,
                      govmark_error **error)
{
    struct stat status;
    if (!*path)
        return fail(error, GOVMARK_ERROR_INPUT, "the store's path is empty");
    if (stat(path, &status) == 0)
        return S_ISREG(status.st_mode) ||
               fail(error, GOVMARK_ERROR_STORE, "%s: not a govmark store, nor a file", path);
    if (errno == ENOENT && mode != GOVMARK_STORE_CREATE)
        return fail(error, GOVMARK_ERROR_NOT_FOUND,
                    "%s: there is no store here; 'govmark import' makes one", path);

    store->is_new = errno == ENOENT && create_file(path);
    return store->is_new || fail(error, GOVMARK_ERROR_STORE, "%s: cannot use the store: %s", path,
                                 g_strerror(errno));
}

static bool set_up_connection(govmark_store *store, int status, govmark_error **error)
{
    if (status != SQLITE_OK)
        return db_fail(store, error);

    store_set_lock_wait(store, LOCK_WAIT_MS);
    db_add_functions(store);
    return true;
}

/* With no disk, the store is an empty one in SQLite's temporary space. */
static bool connect_to(govmark_store *store, govmark_error **error)
{
    int status = store->disk ? disk_connect(store->disk, &store->db) : sqlite.open("", &store->db);
    return set_up_connection(store, status, error);
}

/* A reader who may not upgrade an older store upgrades a copy of it. */
static bool copy_if_outdated(govmark_store *store, govmark_store_mode mode, govmark_error **error)
{
    int64_t version = 0;
    if (mode != GOVMARK_STORE_READ || !sqlite.db_readonly(store->db, "main"))
        return true;
    if (!db_number(store, "PRAGMA user_version", NULL, &version, error))
        return false;
    store->is_copy = version < STORE_VERSION;
    if (!store->is_copy)
        return true;
    g_hash_table_remove_all(store->statements);
    return set_up_connection(store, disk_connect_to_copy(store->disk, &store->db), error);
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
    sqlite.file_control(store->db, "main", SQLITE_FCNTL_FILE_POINTER, &file);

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
    for (int waited = 0; waited < LOCK_WAIT_MS; waited += sqlite.sleep(RETRY_MS)) {
        status = sqlite.exec(store->db, "PRAGMA journal_mode = WAL", NULL, NULL, NULL);
        if (status != SQLITE_BUSY)
            break;
    }
    return status == SQLITE_OK || db_fail(store, error);
}

/* Unlike "PRAGMA query_only", this leaves a reader its temporary tables. */
static int refuse_writes(G_GNUC_UNUSED void *context, int action, const char *table,
                         G_GNUC_UNUSED const char *column, const char *database,
                         G_GNUC_UNUSED const char *trigger)
{
    bool is_write = action == SQLITE_INSERT || action == SQLITE_UPDATE || action == SQLITE_DELETE;

    /* SQLite asks to update the schema whenever it meets a function such as json_each(). */
    bool is_schema = action == SQLITE_UPDATE && g_strcmp0(table, "sqlite_master") == 0;
    bool changes_store = is_write && !is_schema && g_strcmp0(database, "main") == 0;
    return changes_store ? SQLITE_DENY : SQLITE_OK;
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
    if (mode != GOVMARK_STORE_READ)
        return use_write_ahead_log(store, error);

    store->is_for_reading = true;
    sqlite.set_authorizer(store->db, refuse_writes, NULL);
    return true;
}

/* Closing empties a log into its file and removes it. A refused file keeps any log that it had. */
static void spare_log(govmark_store *store)
{
    struct stat log;
    bool has_log = stat(sqlite.filename_wal(sqlite.db_filename(store->db, "main")), &log) == 0 &&
                   log.st_size > 0;
    sqlite.db_config(store->db, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, has_log, NULL);
}

static void finalize(void *statement)
{
    sqlite.finalize(statement);
}

static govmark_store *store_new(const char *name)
{
    govmark_store *store = g_new0(govmark_store, 1);
    store->path = g_strdup(name);
    store->statements = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, finalize);
    store->resolver = (govmark_resolver){store_resolve, store};
    return store;
}

/* Opens the file at `path`, which messages call `name`. */
static govmark_store *open_file(const char *path, const char *name, govmark_store_mode mode,
                                govmark_error **error)
{
    /* No file is made unless it can then be made a store. */
    if (mode == GOVMARK_STORE_CREATE && !sqlite_start(error))
        return NULL;

    g_autoptr(govmark_store) store = store_new(name);
    if (!find_file(store, path, mode, error) || !sqlite_start(error))
        return NULL;
    store->disk = disk_new(path);
    if (!connect_to(store, error))
        return NULL;
    if (!check_header(store, mode, error) || !copy_if_outdated(store, mode, error) ||
        !prepare(store, mode, error)) {
        if (!store->is_copy)
            spare_log(store);
        return NULL;
    }
    disk_share_log(store->disk);
    return g_steal_pointer(&store);
}

static govmark_store *open_empty(const char *name, govmark_store_mode mode, govmark_error **error)
{
    g_autoptr(govmark_store) store = store_new(name);
    bool is_open = sqlite_start(error) && connect_to(store, error) && prepare(store, mode, error);
    return is_open ? g_steal_pointer(&store) : NULL;
}

govmark_store *govmark_store_open(const char *path, govmark_store_mode mode, govmark_error **error)
{
    return open_file(path, path, mode, error);
}

static bool would_be_created(const char *path)
{
    struct stat status;
    if (stat(path, &status) == 0)
        return S_ISREG(status.st_mode) && status.st_size == 0;
    return *path && errno == ENOENT;
}

govmark_store *store_open_rehearsal(const char *path, govmark_error **error)
{
    if (would_be_created(path))
        return open_empty(path, GOVMARK_STORE_WRITE, error);
    return open_file(path, path, GOVMARK_STORE_WRITE, error);
}

govmark_store *store_open_again(const govmark_store *store, govmark_store_mode mode,
                                govmark_error **error)
{
    if (store->is_copy) {
        fail(error, GOVMARK_ERROR_STORE, "%s: the store is read-only", store->path);
        return NULL;
    }
    return store->disk ? open_file(sqlite.db_filename(store->db, "main"), store->path, mode, error)
                       : open_empty(store->path, mode, error);
}

void govmark_store_close(govmark_store *store)
{
    if (!store)
        return;
    g_hash_table_unref(store->statements);
    if (store->db)
        sqlite.close(store->db);
    g_clear_pointer(&store->disk, disk_free);
    g_free(store->path);
    g_free(store);
}

static bool is_empty(govmark_store *store)
{
    g_autoptr(json_t) any_row = NULL;
    int64_t found = 0;
    return db_json(store,
                   "SELECT json_quote(group_concat('SELECT 1 FROM ' || name, ' UNION ALL '))"
                   " FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'sqlite_*'",
                   NULL, &any_row, NULL) &&
           db_number(store, json_string_value(any_row), NULL, &found, NULL) && !found;
}

/* This fails if anyone else has the store open, and otherwise keeps them out until it is closed. */
static bool shut_others_out(govmark_store *store)
{
    store_set_lock_wait(store, 0);
    return db_script(store, "PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT", NULL);
}

void store_abandon(govmark_store *store)
{
    /* SQLite would not remove the log of a file that had gone, so the log goes first. */
    bool is_unwanted = store->is_new && shut_others_out(store) && is_empty(store);
    if (is_unwanted && db_script(store, "PRAGMA journal_mode = DELETE", NULL))
        unlink(sqlite.db_filename(store->db, "main"));
    govmark_store_close(store);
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
    if (store->disk)
        sqlite.file_control(store->db, "main", SQLITE_FCNTL_HAS_MOVED, &has_moved);
    return !has_moved ||
           fail(error, GOVMARK_ERROR_STORE,
                "%s: the file has been moved, replaced or deleted since it was opened",
                store->path);
}

void store_set_lock_wait(govmark_store *store, int milliseconds)
{
    sqlite.busy_timeout(store->db, milliseconds);
}
