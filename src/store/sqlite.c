#include "store/sqlite.h"

LAZY_DEFINE(sqlite, SQLITE_CALLS, "libsqlite3.so.0")

/* STRICT tables came in 3.37. */
enum { OLDEST_VERSION = 3037000 };

bool sqlite_start(govmark_error **error)
{
    if (!sqlite_load(error))
        return false;
    return sqlite.libversion_number() >= OLDEST_VERSION ||
           fail(error, GOVMARK_ERROR_IO, "a store needs SQLite 3.37 or later, and this is %s",
                sqlite.libversion());
}
