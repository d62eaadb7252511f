#include "store/db.h"

#include <string.h>

/* When a commit fails, SQLite keeps the system's reason with the log and not the connection. */
static const char *system_cause(sqlite3 *db, const char *otherwise)
{
    int number = sqlite.system_errno(db);
    sqlite3_file *log = NULL;
    if (!number && sqlite.errcode(db) == SQLITE_IOERR)
        sqlite.file_control(db, "main", SQLITE_FCNTL_JOURNAL_POINTER, &log);
    if (log && log->pMethods)
        log->pMethods->xFileControl(log, SQLITE_FCNTL_LAST_ERRNO, &number);
    return number ? g_strerror(number) : otherwise;
}

static bool refuse_write(const govmark_store *store, govmark_error **error)
{
    return fail(error, GOVMARK_ERROR_STORE, "%s: the store has been opened read-only", store->path);
}

static bool check_not_overtaken(const govmark_store *store, govmark_error **error)
{
    return !disk_is_overtaken(store->disk) ||
           fail(error, GOVMARK_ERROR_STORE,
                "%s: the store changed while being read without the right to write; try again",
                store->path);
}

bool db_fail(govmark_store *store, govmark_error **error)
{
    if (!check_not_overtaken(store, error))
        return false;

    const char *cause = sqlite.errmsg(store->db);
    switch (sqlite.errcode(store->db)) {
    case SQLITE_BUSY:
    case SQLITE_LOCKED:
        return fail(error, GOVMARK_ERROR_STORE,
                    "%s: the store is locked by another process; try again when it has finished",
                    store->path);
    case SQLITE_FULL:
        return fail(error, GOVMARK_ERROR_STORE,
                    "%s: the disk is full; free some space and try again", store->path);
    case SQLITE_CORRUPT:
    case SQLITE_NOTADB:
        return fail(error, GOVMARK_ERROR_STORE,
                    "%s: the store is damaged (%s); restore it from a backup", store->path, cause);
    case SQLITE_AUTH:
        return refuse_write(store, error);
    case SQLITE_READONLY:
        return fail(error, GOVMARK_ERROR_STORE,
                    "%s: the store or its folder is read-only, or a -wal or -shm file beside it is",
                    store->path);
    case SQLITE_CANTOPEN:
    case SQLITE_IOERR:
        return fail(error, GOVMARK_ERROR_STORE, "%s: cannot use the store: %s", store->path,
                    system_cause(store->db, cause));
    default:
        return fail(error, GOVMARK_ERROR_STORE, "%s: %s", store->path, cause);
    }
}

/* ---- Values ---- */

db_value db_id(int64_t id)
{
    return id ? DB_INT(id) : (db_value){DB_IS_NULL};
}

db_value db_target(const reference *wanted)
{
    return *wanted->content_id ? DB_TEXT(wanted->content_id) : DB_INT(wanted->id);
}

static int bind_value(sqlite3_stmt *statement, int index, const db_value *value)
{
    if (value->type == DB_IS_INT)
        return sqlite.bind_int64(statement, index, value->number);
    if (!value->data)
        return sqlite.bind_null(statement, index);
    if (value->type == DB_IS_TEXT)
        return sqlite.bind_text(statement, index, value->data, -1, SQLITE_STATIC);
    return sqlite.bind_text(statement, index,
                            json_dumps(value->data, JSON_COMPACT | JSON_ENCODE_ANY), -1, free);
}

/* ---- A row at a time ---- */

db_query db_start(govmark_store *store, const char *sql, const db_value *values)
{
    db_query query = {.store = store};

    /* A statement in use leaves the cache, so a visitor may run the same SQL again. */
    void *cached = NULL;
    g_hash_table_steal_extended(store->statements, sql, NULL, &cached);
    query.statement = cached;

    int status = cached ? SQLITE_OK
                        : sqlite.prepare_v3(store->db, sql, -1, SQLITE_PREPARE_PERSISTENT,
                                            &query.statement, NULL);
    for (int i = 0; status == SQLITE_OK && values && values[i].type != DB_END; i++)
        status = bind_value(query.statement, i + 1, &values[i]);
    if (status != SQLITE_OK)
        db_fail(store, &query.error);
    return query;
}

bool db_next(db_query *query)
{
    if (query->error)
        return false;
    int status = sqlite.step(query->statement);
    if (status != SQLITE_ROW && status != SQLITE_DONE)
        db_fail(query->store, &query->error);
    return status == SQLITE_ROW;
}

int64_t db_int(const db_query *query, int column)
{
    return sqlite.column_int64(query->statement, column);
}

const char *db_text(const db_query *query, int column)
{
    return (const char *)sqlite.column_text(query->statement, column);
}

reference db_reference(const db_query *query, int column)
{
    reference found = {(reference_kind)db_int(query, column)};
    if (sqlite.column_type(query->statement, column + 1) == SQLITE_TEXT)
        g_strlcpy(found.content_id, db_text(query, column + 1), sizeof found.content_id);
    else
        found.id = db_int(query, column + 1);
    return found;
}

static json_t *unless_damaged(db_query *query, json_t *value)
{
    if (!value)
        fail(&query->error, GOVMARK_ERROR_STORE,
             "%s: the store is damaged (a value cannot be read); restore it from a backup",
             query->store->path);
    return value;
}

json_t *db_parse(db_query *query, int column)
{
    const char *text = db_text(query, column);
    return text ? unless_damaged(query, json_loads(text, JSON_DECODE_ANY, NULL)) : NULL;
}

static json_t *column_value(db_query *query, int column, const char *suffix)
{
    int type = sqlite.column_type(query->statement, column);
    if (type == SQLITE_NULL)
        return json_null();
    if (strcmp(suffix, ":json") == 0)
        return db_parse(query, column);
    if (strcmp(suffix, ":bool") == 0)
        return json_boolean(db_int(query, column));
    if (type == SQLITE_INTEGER)
        return json_integer(db_int(query, column));
    if (type == SQLITE_FLOAT)
        return json_real(sqlite.column_double(query->statement, column));
    return unless_damaged(query, json_string(db_text(query, column)));
}

json_t *db_columns(db_query *query, int first)
{
    json_t *row = json_object();
    for (int i = first; i < sqlite.column_count(query->statement); i++) {
        const char *name = sqlite.column_name(query->statement, i);
        size_t length = strcspn(name, ":");
        g_autofree char *key = g_strndup(name, length);
        json_object_set_new(row, key, column_value(query, i, name + length));
    }
    return row;
}

void db_query_clear(db_query *query)
{
    g_clear_pointer(&query->error, govmark_error_free);
    sqlite3_stmt *statement = g_steal_pointer(&query->statement);
    if (!statement)
        return;
    sqlite.reset(statement);
    sqlite.clear_bindings(statement);
    g_hash_table_replace(query->store->statements, (char *)sqlite.sql(statement), statement);
}

bool db_finish(db_query *query, govmark_error **error)
{
    /* A write that was left before its last row commits here, and so can still fail. */
    if (!query->error && sqlite.reset(query->statement) != SQLITE_OK)
        db_fail(query->store, &query->error);
    check_not_overtaken(query->store, &query->error);
    govmark_error *cause = g_steal_pointer(&query->error);
    db_query_clear(query);
    return !cause || error_propagate(error, cause);
}

/* ---- Whole statements ---- */

bool db_script(govmark_store *store, const char *sql, govmark_error **error)
{
    return sqlite.exec(store->db, sql, NULL, NULL, NULL) == SQLITE_OK || db_fail(store, error);
}

bool db_run(govmark_store *store, const char *sql, const db_value *values, govmark_error **error)
{
    db_query query = db_start(store, sql, values);
    db_next(&query);
    return db_finish(&query, error);
}

int64_t db_changes(const govmark_store *store)
{
    return sqlite.changes64(store->db);
}

bool db_number(govmark_store *store, const char *sql, const db_value *values, int64_t *number,
               govmark_error **error)
{
    db_query query = db_start(store, sql, values);
    *number = db_next(&query) ? db_int(&query, 0) : 0;
    return db_finish(&query, error);
}

bool db_exists(govmark_store *store, const char *sql, const db_value *values, bool *exists,
               govmark_error **error)
{
    db_query query = db_start(store, sql, values);
    *exists = db_next(&query);
    return db_finish(&query, error);
}

static bool finish_with(db_query *query, json_t **result, govmark_error **error)
{
    if (db_finish(query, error))
        return true;
    json_decref(*result);
    *result = NULL;
    return false;
}

bool db_json(govmark_store *store, const char *sql, const db_value *values, json_t **json,
             govmark_error **error)
{
    db_query query = db_start(store, sql, values);
    *json = db_next(&query) ? db_parse(&query, 0) : NULL;
    return finish_with(&query, json, error);
}

bool db_row(govmark_store *store, const char *sql, const db_value *values, json_t **row,
            govmark_error **error)
{
    db_query query = db_start(store, sql, values);
    *row = db_next(&query) ? db_columns(&query, 0) : NULL;
    return finish_with(&query, row, error);
}

/* ---- Transactions ---- */

static bool begin(govmark_store *store, const char *sql, govmark_error **error)
{
    if (!db_run(store, store->depth ? "SAVEPOINT nested" : sql, NULL, error))
        return false;
    store->depth++;
    return true;
}

bool store_begin(govmark_store *store, govmark_error **error)
{
    return store->is_for_reading ? refuse_write(store, error)
                                 : begin(store, "BEGIN IMMEDIATE", error);
}

bool store_begin_reading(govmark_store *store, govmark_error **error)
{
    return begin(store, "BEGIN", error);
}

void store_roll_back(govmark_store *store)
{
    /* This fails only where SQLite has rolled back by itself, as it may on a full disk. */
    sqlite.exec(store->db, --store->depth ? "ROLLBACK TO nested; RELEASE nested" : "ROLLBACK", NULL,
                NULL, NULL);
}

bool store_end(govmark_store *store, bool succeeded, govmark_error **error)
{
    if (succeeded && db_run(store, store->depth > 1 ? "RELEASE nested" : "COMMIT", NULL, error)) {
        store->depth--;
        return true;
    }
    store_roll_back(store);
    return false;
}
