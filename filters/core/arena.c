#include "filters/core/arena.h"

#include <glib.h>
#include <string.h>

struct arena_block {
    struct arena_block *next;
    char bytes[];
};

/* With a block for each allocation, AddressSanitizer sees every overrun. */
#if defined(__SANITIZE_ADDRESS__) || defined(FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)
enum { BLOCK_SIZE = 0 };
#else
enum { BLOCK_SIZE = 64 * 1024 };
#endif

/* Blocks grow, or malloc would give a long page's memory back to the system after every page. */
enum { LARGEST_BLOCK = 64 * BLOCK_SIZE };

static _Thread_local arena *lent;

static char *add_block(arena *pool, size_t size)
{
    struct arena_block *block = g_malloc(sizeof *block + size);
    block->next = pool->blocks;
    pool->blocks = block;
    return block->bytes;
}

void *arena_alloc(arena *pool, size_t size)
{
    pool->used += size;
    size_t aligned = (size + sizeof(void *) - 1) & ~(sizeof(void *) - 1);
    if (aligned >= pool->room) {
        if (aligned >= BLOCK_SIZE / 4)
            return add_block(pool, size);
        pool->room = CLAMP(pool->used, BLOCK_SIZE, LARGEST_BLOCK);
        pool->next = add_block(pool, pool->room);
    }
    pool->next += aligned;
    pool->room -= aligned;
    return pool->next - aligned;
}

void *arena_alloc0(arena *pool, size_t size)
{
    return memset(arena_alloc(pool, size), 0, size);
}

char *arena_copy(arena *pool, const char *text, size_t length)
{
    char *copy = memcpy(arena_alloc(pool, length + 1), text, length);
    copy[length] = '\0';
    return copy;
}

void arena_clear(arena *pool)
{
    while (pool->blocks) {
        struct arena_block *block = pool->blocks;
        pool->blocks = block->next;
        g_free(block);
    }
    *pool = (arena){0};
}

/* Each of cmark's allocations follows its size, which growing it needs. */
static void *cmark_grow(void *old, size_t size)
{
    size_t *header = arena_alloc(lent, sizeof *header + size);
    *header = size;
    if (old)
        memcpy(header + 1, old, MIN(size, ((size_t *)old)[-1]));
    return header + 1;
}

static void *cmark_allocate(size_t count, size_t size)
{
    return memset(cmark_grow(NULL, count * size), 0, count * size);
}

static void cmark_release(G_GNUC_UNUSED void *memory)
{
}

arena *arena_lend_to_cmark(arena *pool)
{
    arena *before = lent;
    lent = pool;
    return before;
}

cmark_mem *arena_cmark_allocator(void)
{
    static cmark_mem allocator = {cmark_allocate, cmark_grow, cmark_release};
    return &allocator;
}
