#include "store/spool.h"

#include <errno.h>
#include <string.h>

enum { ROWS_IN_MEMORY = 250 };

static bool write_row(row_spool *spool, const json_t *row)
{
    if (!spool->rest)
        spool->rest = store_scratch_file(spool->store);
    g_autofree char *text = json_dumps(row, JSON_COMPACT);
    return spool->rest && text && fprintf(spool->rest, "%s\n", text) > 0;
}

static void note_failure(row_spool *spool)
{
    spool->failure = errno ? errno : EIO;
}

void spool_add(row_spool *spool, json_t *row)
{
    if (spool->first.length < ROWS_IN_MEMORY) {
        g_queue_push_tail(&spool->first, row);
        return;
    }
    if (!spool->failure && !write_row(spool, row))
        note_failure(spool);
    json_decref(row);
}

static json_t *read_row(row_spool *spool)
{
    g_autofree char *line = NULL;
    size_t size = 0;
    ssize_t length = getline(&line, &size, spool->rest);
    json_t *row = length > 0 ? json_loadb(line, (size_t)length, 0, NULL) : NULL;
    if (!row && (length > 0 || ferror(spool->rest)))
        note_failure(spool);
    return row;
}

json_t *spool_take(row_spool *spool)
{
    if (!spool->is_being_taken && spool->rest && fseek(spool->rest, 0, SEEK_SET) != 0)
        note_failure(spool);
    spool->is_being_taken = true;

    if (spool->failure)
        return NULL;
    if (spool->first.length)
        return g_queue_pop_head(&spool->first);
    return spool->rest ? read_row(spool) : NULL;
}

bool spool_check(const row_spool *spool, govmark_error **error)
{
    return !spool->failure ||
           fail(error, GOVMARK_ERROR_STORE, "%s: cannot keep a long report in a temporary file: %s",
                store_path(spool->store), g_strerror(spool->failure));
}

bool spool_show(row_spool *spool, govmark_row_visitor visit, void *context, govmark_error **error)
{
    json_t *row = spool_take(spool);
    while (row && row_visit(row, visit, context))
        row = spool_take(spool);
    return spool_check(spool, error);
}

void spool_clear(row_spool *spool)
{
    while (spool->first.length)
        json_decref(g_queue_pop_head(&spool->first));
    g_clear_pointer(&spool->rest, fclose);
}
