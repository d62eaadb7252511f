/* SQLite, which is loaded only once there is a store to open: most renders have none. */
#ifndef GOVMARK_STORE_SQLITE_H
#define GOVMARK_STORE_SQLITE_H

#include <sqlite3.h>

#include "base/lazy.h"

#define SQLITE_CALLS(CALL)                                                                         \
    CALL(sqlite3_, backup_finish)                                                                  \
    CALL(sqlite3_, backup_init)                                                                    \
    CALL(sqlite3_, backup_step)                                                                    \
    CALL(sqlite3_, bind_int64)                                                                     \
    CALL(sqlite3_, bind_null)                                                                      \
    CALL(sqlite3_, bind_parameter_count)                                                           \
    CALL(sqlite3_, bind_text)                                                                      \
    CALL(sqlite3_, busy_timeout)                                                                   \
    CALL(sqlite3_, changes64)                                                                      \
    CALL(sqlite3_, clear_bindings)                                                                 \
    CALL(sqlite3_, close)                                                                          \
    CALL(sqlite3_, column_count)                                                                   \
    CALL(sqlite3_, column_double)                                                                  \
    CALL(sqlite3_, column_int64)                                                                   \
    CALL(sqlite3_, column_name)                                                                    \
    CALL(sqlite3_, column_text)                                                                    \
    CALL(sqlite3_, column_type)                                                                    \
    CALL(sqlite3_, create_function)                                                                \
    CALL(sqlite3_, db_config)                                                                      \
    CALL(sqlite3_, db_filename)                                                                    \
    CALL(sqlite3_, db_readonly)                                                                    \
    CALL(sqlite3_, errcode)                                                                        \
    CALL(sqlite3_, errmsg)                                                                         \
    CALL(sqlite3_, exec)                                                                           \
    CALL(sqlite3_, file_control)                                                                   \
    CALL(sqlite3_, filename_wal)                                                                   \
    CALL(sqlite3_, finalize)                                                                       \
    CALL(sqlite3_, libversion)                                                                     \
    CALL(sqlite3_, libversion_number)                                                              \
    CALL(sqlite3_, mutex_alloc)                                                                    \
    CALL(sqlite3_, mutex_enter)                                                                    \
    CALL(sqlite3_, mutex_leave)                                                                    \
    CALL(sqlite3_, open)                                                                           \
    CALL(sqlite3_, open_v2)                                                                        \
    CALL(sqlite3_, prepare_v3)                                                                     \
    CALL(sqlite3_, reset)                                                                          \
    CALL(sqlite3_, result_int)                                                                     \
    CALL(sqlite3_, result_text)                                                                    \
    CALL(sqlite3_, set_authorizer)                                                                 \
    CALL(sqlite3_, sleep)                                                                          \
    CALL(sqlite3_, sql)                                                                            \
    CALL(sqlite3_, step)                                                                           \
    CALL(sqlite3_, system_errno)                                                                   \
    CALL(sqlite3_, value_text)                                                                     \
    CALL(sqlite3_, vfs_find)                                                                       \
    CALL(sqlite3_, vfs_register)                                                                   \
    CALL(sqlite3_, vfs_unregister)

LAZY_DECLARE(sqlite, SQLITE_CALLS);

/* Loads it, and refuses a release that is too old for the store's tables. */
bool sqlite_start(govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
