/*
 * The connections to the store that requests borrow. There are only a few, which bounds the memory
 * and the CPU that a crowd of clients can take. Writing has its own, so no read holds up the hook.
 */
#ifndef GOVMARK_SERVE_POOL_H
#define GOVMARK_SERVE_POOL_H

#include "store/store.h"

typedef struct store_pool store_pool;

/* Opens `store` again several times, or once if `mode` is for writing. */
store_pool *pool_open(const govmark_store *store, govmark_store_mode mode,
                      govmark_error **error) MUST_CHECK;
void pool_close(store_pool *pool);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(store_pool, pool_close)

/* Any thread may call these. Borrowing waits its turn, but not for ever, and fails once the file
 * has been moved or replaced. */
govmark_store *pool_borrow(store_pool *pool, govmark_error **error) MUST_CHECK;
void pool_return(store_pool *pool, govmark_store *store);

#endif
