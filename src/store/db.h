/* Statements and transactions on a store's connection. Only src/store includes this. */
#ifndef GOVMARK_STORE_DB_H
#define GOVMARK_STORE_DB_H

#include "store/file/disk.h"
#include "store/sqlite.h"
#include "store/store.h"

struct govmark_store {
    sqlite3 *db;
    char *path;             /* as the caller gave it, for messages */
    GHashTable *statements; /* SQL text to a prepared statement that is not in use */
    int depth;              /* of open transactions */
    govmark_resolver resolver;
    bool is_for_reading;
    bool is_copy;     /* of an older store that its reader may not upgrade */
    bool is_new;      /* this connection made the file */
    store_disk *disk; /* NULL for a rehearsal's store, which has no file */
};

/* The present time as the store writes it, for use within SQL. */
#define SQL_NOW "strftime('%Y-%m-%dT%H:%M:%SZ', 'now')"

/* In kibibytes. SQLite's default would hold only 125 of the store's large pages. */
#define SQL_USUAL_CACHE "PRAGMA cache_size = -8192"

/* ---- Values for ?1, ?2...: DB_VALUES(DB_INT(id), DB_TEXT(locale)), or NULL for none ---- */

typedef struct {
    enum { DB_END, DB_IS_NULL, DB_IS_INT, DB_IS_TEXT, DB_IS_JSON } type;
    int64_t number;
    const void *data;
} db_value;

#define DB_VALUES(...) ((const db_value[]){__VA_ARGS__, {DB_END}})
#define DB_INT(value) ((db_value){DB_IS_INT, .number = (value)})

/* NULL binds as SQL's NULL. Text is not copied, so it must last as long as the query. */
#define DB_TEXT(value) ((db_value){DB_IS_TEXT, .data = (const char *){value}})
#define DB_JSON(value) ((db_value){DB_IS_JSON, .data = (const json_t *){value}})

/* An id, or SQL's NULL for 0. */
db_value db_id(int64_t id);

/* The number or the UUID, as the dependencies table has it. */
db_value db_target(const reference *wanted);

/* ---- Whole statements. Each is prepared once a connection. ---- */

/* Runs a script of any number of statements, without keeping them. */
bool db_script(govmark_store *store, const char *sql, govmark_error **error) MUST_CHECK;

bool db_run(govmark_store *store, const char *sql, const db_value *values,
            govmark_error **error) MUST_CHECK;

/* How many rows the last INSERT, UPDATE or DELETE changed. */
int64_t db_changes(const govmark_store *store);

/* The first column of the first row, or 0. */
bool db_number(govmark_store *store, const char *sql, const db_value *values, int64_t *number,
               govmark_error **error) MUST_CHECK;

/* Whether there is any row. */
bool db_exists(govmark_store *store, const char *sql, const db_value *values, bool *exists,
               govmark_error **error) MUST_CHECK;

/* The first column of the first row parsed as JSON, or NULL. */
bool db_json(govmark_store *store, const char *sql, const db_value *values, json_t **json,
             govmark_error **error) MUST_CHECK;

/*
 * The first row as an object keyed by column name, or NULL. Here and in reports, a column
 * `AS "name:json"` is parsed, and one `AS "name:bool"` becomes true or false.
 */
bool db_row(govmark_store *store, const char *sql, const db_value *values, json_t **row,
            govmark_error **error) MUST_CHECK;

/* Shows each row to a visitor, which may use the store. Outside a transaction, reads all first. */
bool db_report(govmark_store *store, const char *sql, const db_value *values,
               govmark_row_visitor visit, void *context, govmark_error **error) MUST_CHECK;

/*
 * The same for one page. `sql` orders its rows by a number and then a text, selects them as
 * "NUMBER.TEXT" or "NUMBER" in a first column that is not shown, and starts after the pair in the
 * last two parameters, which follow `values`. The first page starts after the lowest number.
 */
bool db_report_page(govmark_store *store, const char *sql, const db_value *values, paging *page,
                    govmark_row_visitor visit, void *context, govmark_error **error) MUST_CHECK;

/* ---- A row at a time ----
 *
 *     g_auto(db_query) rows = db_start(store, "SELECT ...", values);
 *     while (db_next(&rows))
 *         use(db_text(&rows, 0));
 *     return db_finish(&rows, error);
 */

typedef struct {
    govmark_store *store;
    sqlite3_stmt *statement;
    govmark_error *error; /* the first failure, kept for db_finish() */
} db_query;

db_query db_start(govmark_store *store, const char *sql, const db_value *values);
bool db_next(db_query *query);
int64_t db_int(const db_query *query, int column);
const char *db_text(const db_query *query, int column);

/* A column parsed as JSON, or NULL. Damaged JSON fails the query. */
json_t *db_parse(db_query *query, int column);

/* The reference whose kind is in `column` and whose target is in the next. */
reference db_reference(const db_query *query, int column);

/* The columns from `first` on, as db_row() gives them. */
json_t *db_columns(db_query *query, int first);

bool db_finish(db_query *query, govmark_error **error) MUST_CHECK;
void db_query_clear(db_query *query);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(db_query, db_query_clear)

/* Explains the connection's last failure. Returns false. */
bool db_fail(govmark_store *store, govmark_error **error);

/* ---- functions.c ---- */

void db_add_functions(govmark_store *store);

/* ---- file/migrate.c ---- */

enum { STORE_APPLICATION_ID = 0x474f564d }; /* "GOVM" */

/* Refuses a version that is newer than the last of `known`. */
bool migration_check(const govmark_store *store, int64_t version, int known,
                     govmark_error **error) MUST_CHECK;

/* Runs the scripts that the store has not had, all or none. Script N makes version N + 1. */
bool migrate(govmark_store *store, const char *const *scripts, int count,
             govmark_error **error) MUST_CHECK;

/* ---- contacts/names.c ---- */

/* What a contact is called. A name that it lacks is 0 or empty. */
typedef struct {
    int64_t id;
    char content_id[UUID_LENGTH + 1];     /* only if the content id alone means this contact */
    char own_content_id[UUID_LENGTH + 1]; /* even if it means a higher number that shares it */
} contact_names;

/* The first two as ?1 and ?2, for "id = ?1 OR content_id = ?2". */
#define DB_NAMES(names) db_id((names).id), DB_TEXT(*(names).content_id ? (names).content_id : NULL)

/* All the names of the contact that `wanted` gives one of. */
bool contact_find_names(govmark_store *store, const reference *wanted, contact_names *names,
                        govmark_error **error) MUST_CHECK;

/* Fails with NOT_FOUND, saying when the contact was deleted if it was. */
bool contact_not_found(govmark_store *store, const contact_names *names, const char *locale,
                       govmark_error **error);

/* ---- resolver.c ---- */

bool names_contact(const reference *wanted);
bool store_resolve(void *store, const reference *wanted, const char *locale, target *found,
                   govmark_error **error);

#endif
