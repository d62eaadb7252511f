#include "base/lazy.h"

#include <dlfcn.h>

/* A library is never unloaded: many leave threads or exit handlers behind them. */
static bool fill_table(lazy_library *library, govmark_error **error)
{
    void *handle = dlopen(library->soname, RTLD_LAZY | RTLD_LOCAL);
    if (!handle)
        return fail(error, GOVMARK_ERROR_IO, "this needs %s, which cannot be loaded: %s",
                    library->soname, dlerror());

    void **table = library->table;
    for (size_t i = 0; library->names[i]; i++) {
        table[i] = dlsym(handle, library->names[i]);
        if (!table[i])
            return fail(error, GOVMARK_ERROR_IO, "%s is too old: it has no %s", library->soname,
                        library->names[i]);
    }
    return true;
}

bool lazy_load(lazy_library *library, govmark_error **error)
{
    static GMutex lock;
    g_mutex_lock(&lock);
    if (!library->is_loaded)
        library->is_loaded = fill_table(library, error);
    bool is_loaded = library->is_loaded;
    g_mutex_unlock(&lock);
    return is_loaded;
}
