/*
 * Rows that have been read and are waiting to be shown. While anyone is reading a store, its log
 * cannot be emptied, and a visitor may wait on a pager all day. So reports read first and show
 * after.
 */
#ifndef GOVMARK_STORE_SPOOL_H
#define GOVMARK_STORE_SPOOL_H

#include "store/store.h"

/* Starts as {store}. The first rows stay in memory, and the rest go to a scratch file. */
typedef struct {
    govmark_store *store;
    GQueue first;
    FILE *rest;
    bool is_being_taken;
    int failure; /* an errno */
} row_spool;

/* Takes over the reference. Nothing is added once taking has begun. */
void spool_add(row_spool *spool, json_t *row);

/* The next row, or NULL at the end or after a failure. */
json_t *spool_take(row_spool *spool);

/* Fails if any row has been lost. */
bool spool_check(const row_spool *spool, govmark_error **error) MUST_CHECK;

/* Takes each row and shows it to a visitor. */
bool spool_show(row_spool *spool, govmark_row_visitor visit, void *context,
                govmark_error **error) MUST_CHECK;

void spool_clear(row_spool *spool);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(row_spool, spool_clear)

#endif
