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

static bool check_references(govmark_store *store, govmark_error **error)
{
    int64_t broken = 0;
    return db_number(store, "SELECT 1 FROM pragma_foreign_key_check", NULL, &broken, error) &&
           (!broken || fail(error, GOVMARK_ERROR_STORE,
                            "%s: cannot upgrade: some rows would refer to rows that are not there",
                            store->path));
}

static bool run_scripts(govmark_store *store, const char *const *scripts, int count,
                        govmark_error **error)
{
    /* Another process may have got there while this one waited for the lock. */
    int64_t version = 0;
    if (!read_version(store, count, &version, error))
        return false;
    for (; version < count; version++)
        if (!db_script(store, scripts[version], error))
            return version ? error_prefix(error, "cannot upgrade from version %d", (int)version)
                           : false;

    g_autofree char *stamp = g_strdup_printf("PRAGMA application_id = %d; PRAGMA user_version = %d",
                                             STORE_APPLICATION_ID, count);
    return check_references(store, error) && db_script(store, stamp, error);
}

bool migrate(govmark_store *store, const char *const *scripts, int count, govmark_error **error)
{
    int64_t version = 0;
    if (!read_version(store, count, &version, error))
        return false;
    if (version == count)
        return true;

    /* A script may rebuild a table, and dropping the old one must not cascade. */
    bool migrated = db_script(store, "PRAGMA foreign_keys = OFF", error) &&
                    store_begin(store, error) &&
                    store_end(store, run_scripts(store, scripts, count, error), error);
    return db_script(store, "PRAGMA foreign_keys = ON", error) && migrated;
}
