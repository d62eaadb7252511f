#include "serve/pool.h"

enum { MIN_READERS = 4, MAX_READERS = 32, WAIT_SECONDS = 15 };

struct store_pool {
    GAsyncQueue *idle;
};

store_pool *pool_open(const govmark_store *store, govmark_store_mode mode, govmark_error **error)
{
    g_autoptr(store_pool) pool = g_new(store_pool, 1);
    pool->idle = g_async_queue_new_full((GDestroyNotify)govmark_store_close);

    /* SQLite takes one writer at a time. */
    guint readers = CLAMP(2 * g_get_num_processors(), MIN_READERS, MAX_READERS);
    for (guint left = mode == GOVMARK_STORE_READ ? readers : 1; left > 0; left--) {
        govmark_store *another = store_open_again(store, mode, error);
        if (!another)
            return NULL;
        pool_return(pool, another);
    }
    return g_steal_pointer(&pool);
}

void pool_close(store_pool *pool)
{
    g_async_queue_unref(pool->idle);
    g_free(pool);
}

govmark_store *pool_borrow(store_pool *pool, govmark_error **error)
{
    govmark_store *store = g_async_queue_timeout_pop(pool->idle, WAIT_SECONDS * G_TIME_SPAN_SECOND);
    if (!store)
        fail(error, GOVMARK_ERROR_STORE, "the store is busy; try again");
    else if (!store_check_in_place(store, error))
        pool_return(pool, g_steal_pointer(&store));
    return store;
}

void pool_return(store_pool *pool, govmark_store *store)
{
    g_async_queue_push(pool->idle, store);
}
