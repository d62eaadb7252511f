/* Memory that lives as long as one document, and is released all at once. */
#ifndef GOVMARK_FILTERS_ARENA_H
#define GOVMARK_FILTERS_ARENA_H

#include <cmark-gfm.h>
#include <stddef.h>

/* Starts as all zeros. */
typedef struct {
    struct arena_block *blocks;
    char *next;
    size_t room;
    size_t used;
} arena;

void *arena_alloc(arena *pool, size_t size);
void *arena_alloc0(arena *pool, size_t size);

/* A copy with a NUL after it. */
char *arena_copy(arena *pool, const char *text, size_t length);
void arena_clear(arena *pool);

/*
 * cmark's allocator takes no context, so it draws on whichever arena this thread last lent it.
 * Returns the arena lent before, to be lent again afterwards.
 */
arena *arena_lend_to_cmark(arena *pool);
cmark_mem *arena_cmark_allocator(void);

#endif
