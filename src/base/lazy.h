/*
 * Libraries that are loaded when first needed. libcurl and its like bring some forty others with
 * them, and loading those takes longer than rendering a page. A library's calls are listed once:
 *
 *     #define ZIP_CALLS(CALL) CALL(zip_, open) CALL(zip_, close)
 *     LAZY_DECLARE(zip, ZIP_CALLS);               in a header
 *     LAZY_DEFINE(zip, ZIP_CALLS, "libzip.so.4")  in one source file
 *
 * Once zip_load(error) has succeeded, zip.open(...) is zip_open(...). Any thread may call it.
 * The files' names are kept in a section of their own, where packaging finds them.
 */
#ifndef GOVMARK_BASE_LAZY_H
#define GOVMARK_BASE_LAZY_H

#include "base/error.h"

typedef struct {
    const char *soname;
    const char *const *names; /* ends with NULL */
    void *table;              /* a function pointer for each name */
    bool is_loaded;
} lazy_library;

bool lazy_load(lazy_library *library, govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

// NOLINTBEGIN(bugprone-macro-parentheses): these arguments are names, not expressions
#define LAZY_POINTER(prefix, call) __typeof__(prefix##call) *call;
#define LAZY_NAME(prefix, call) #prefix #call,

#define LAZY_DECLARE(name, CALLS)                                                                  \
    bool name##_load(govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;                             \
    extern struct name##_calls {                                                                   \
        CALLS(LAZY_POINTER)                                                                        \
    } name

#define LAZY_DEFINE(name, CALLS, soname)                                                           \
    struct name##_calls name;                                                                      \
    bool name##_load(govmark_error **error)                                                        \
    {                                                                                              \
        static const char *const names[] = {CALLS(LAZY_NAME) NULL};                                \
        static const char file[] __attribute__((section(".govmark.loads"))) = soname;              \
        static lazy_library library = {file, names, &name};                                        \
        return lazy_load(&library, error);                                                         \
    }
// NOLINTEND(bugprone-macro-parentheses)

#endif
