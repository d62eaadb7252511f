#include "store/db.h"

bool migration_check(const govmark_store *store, int64_t version, int known, govmark_error **error)
{
    if (version < 0)
        return fail(error, GOVMARK_ERROR_STORE,
                    "%s: the store is damaged (its version is %jd); restore it from a backup",
                    store->path, (intmax_t)version);
    if (version > known)
        return fail(error, GOVMARK_ERROR_STORE,
                    "%s: the store is from a newer govmark (its version is %jd, and this one knows "
                    "up to %d); upgrade govmark",
                    store->path, (intmax_t)version, known);
    return true;
}

static bool read_version(govmark_store *store, int known, int64_t *version, govmark_error **error)
{
    return db_number(store, "PRAGMA user_version", NULL, version, error) &&
           migration_check(store, *version, known, error);
}

static bool count_orphans(govmark_store *store, int64_t *count, govmark_error **error)
{
    return db_number(store, "SELECT count(*) FROM pragma_foreign_key_check", NULL, count, error);
}

/* Some may have been left by a person with SQLite's shell, and are no fault of the upgrade. */
static bool check_no_more_orphans(govmark_store *store, int64_t before, govmark_error **error)
{
    int64_t after = 0;
    if (!count_orphans(store, &after, error))
        return false;
    return after <= before ||
           fail(error, GOVMARK_ERROR_STORE,
                "%s: cannot upgrade: some rows would refer to rows that are not there",
                store->path);
}

static bool run_scripts(govmark_store *store, const char *const *scripts, int count,
                        govmark_error **error)
{
    /* Another process may have got there while this one waited for the lock. */
    int64_t version = 0;
    int64_t orphans = 0;
    if (!read_version(store, count, &version, error) || !count_orphans(store, &orphans, error))
        return false;
    for (; version < count; version++)
        if (!db_script(store, scripts[version], error))
            return version ? error_prefix(error, "cannot upgrade from version %d", (int)version)
                           : false;

    g_autofree char *stamp = g_strdup_printf("PRAGMA application_id = %d; PRAGMA user_version = %d",
                                             STORE_APPLICATION_ID, count);
    return check_no_more_orphans(store, orphans, error) && db_script(store, stamp, error);
}

bool migrate(govmark_store *store, const char *const *scripts, int count, govmark_error **error)
{
    int64_t version = 0;
    if (!read_version(store, count, &version, error))
        return false;
    if (version == count)
        return true;
    if (sqlite.db_readonly(store->db, "main"))
        return fail(error, GOVMARK_ERROR_STORE,
                    "%s: the store is read-only, and is from an older govmark; someone who can "
                    "write to it must open it first, which upgrades it",
                    store->path);

    /* A script may rebuild a table, and dropping the old one must not cascade. */
    bool migrated = db_script(store, "PRAGMA foreign_keys = OFF", error) &&
                    store_begin(store, error) &&
                    store_end(store, run_scripts(store, scripts, count, error), error);
    return db_script(store, "PRAGMA foreign_keys = ON", error) && migrated;
}
