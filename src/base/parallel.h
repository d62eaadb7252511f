/*
 * Work spread over the cores, with its results taken in order. The calling thread works too, and
 * others start only once enough items wait for them, so one page never pays for a thread.
 *
 *     parallel *work = parallel_new(&STEPS, store, context);
 *     while (more && parallel_add(work, item))
 *         ...
 *     parallel_end(work);
 */
#ifndef GOVMARK_BASE_PARALLEL_H
#define GOVMARK_BASE_PARALLEL_H

#include <glib.h>
#include <stdbool.h>

typedef struct parallel parallel;

typedef struct {
    /*
     * Gives another thread what it cannot share, such as a connection to the store, from the
     * calling thread's. After a NULL, the threads that there are do all the work.
     */
    void *(*copy_tools)(void *tools);
    GDestroyNotify free_tools;

    /* On any thread, with that thread's tools. Leaves its result, or its error, in the item. */
    void (*work)(void *item, void *tools);

    /* On the calling thread, in the order of adding. Returning false drops the rest. */
    bool (*take)(void *item, void *context);
    GDestroyNotify free_item;
} parallel_steps;

/* `tools` are the calling thread's, and stay its own to free. */
parallel *parallel_new(const parallel_steps *steps, void *tools, void *context);

/* Takes the item. Only a few hundred are held at a time. False once `take` has said to stop. */
bool parallel_add(parallel *self, void *item);

/* Finishes the items so far, for a caller who is about to wait for more. */
void parallel_catch_up(parallel *self);

/* Finishes every item and frees `self`. False if `take` said to stop. */
bool parallel_end(parallel *self);

#endif
