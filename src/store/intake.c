/*
 * From a reader into a change, a batch of records at a time. Finding an edition's tokens means
 * rendering it, which needs no store. So a second thread prepares each batch while this one writes
 * the batch before and reads the batch after, and then takes a share of whatever is left.
 */
#include <stdatomic.h>

#include "records/reader.h"
#include "store/change.h"

enum { BATCH_RECORDS = 256, BATCH_BYTES = 1024 * 1024, RECORDS_WORTH_A_THREAD = 16 };

/*
 * Content ids are random, so each edition touches a page anywhere in each index. Only while those
 * pages stay in memory does the millionth edition cost the same as the first.
 */
static const char WIDEN_CACHE[] = "PRAGMA cache_size = -131072";
static const char RESTORE_CACHE[] = "PRAGMA cache_size = -2000";

typedef struct {
    arrival records[BATCH_RECORDS];
    size_t count;
    bool is_last;
    govmark_error *error;    /* the reader's, which must wait for those of earlier records */
    atomic_size_t unclaimed; /* the first record that no thread has taken */
    GThread *helper;
} batch;

static batch *batch_read(record_reader *reader)
{
    batch *self = g_new0(batch, 1);
    size_t end = record_reader_offset(reader) + BATCH_BYTES;
    while (!self->is_last && self->count < BATCH_RECORDS && record_reader_offset(reader) < end) {
        arrival *next = &self->records[self->count];
        self->is_last = !record_reader_next(reader, &next->record, &self->error) || !next->record;
        next->line = record_reader_line(reader);
        self->count += !self->is_last;
    }
    return self;
}

static void *prepare_unclaimed(void *shared)
{
    batch *self = shared;
    for (size_t i; (i = atomic_fetch_add(&self->unclaimed, 1)) < self->count;)
        edition_prepare(&self->records[i]);
    return NULL;
}

/* If no thread can be had, batch_finish() does all the work. */
static void batch_start(batch *self)
{
    if (self && self->count >= RECORDS_WORTH_A_THREAD && g_get_num_processors() > 1)
        self->helper = g_thread_try_new("govmark-import", prepare_unclaimed, self, NULL);
}

static void batch_finish(batch *self)
{
    prepare_unclaimed(self);
    if (self->helper)
        g_thread_join(g_steal_pointer(&self->helper));
}

static void batch_free(batch *self)
{
    self->unclaimed = self->count;
    batch_finish(self);
    for (size_t i = 0; i < self->count; i++)
        arrival_clear(&self->records[i]);
    govmark_error_free(self->error);
    g_free(self);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(batch, batch_free)

static bool batch_write(batch *self, govmark_change *change, govmark_error **error)
{
    for (size_t i = 0; i < self->count; i++) {
        govmark_error *cause = NULL;
        change->line = self->records[i].line;
        if (!change_take(change, &self->records[i], &cause)) {
            if (govmark_error_get_kind(cause) != GOVMARK_ERROR_STORE)
                change_blame(change, &cause);
            return error_propagate(error, cause);
        }
    }
    change_show_progress(change);
    return !self->error || error_propagate(error, g_steal_pointer(&self->error));
}

static bool read_batches(govmark_change *change, record_reader *reader, govmark_error **error)
{
    g_autoptr(batch) next = batch_read(reader);
    batch_start(next);
    while (next) {
        g_autoptr(batch) current = next;
        next = current->is_last ? NULL : batch_read(reader);
        batch_finish(current);
        batch_start(next);
        if (!batch_write(current, change, error))
            return false;
    }
    return true;
}

bool intake_read(govmark_change *change, FILE *stream, const char *name, govmark_error **error)
{
    g_autoptr(record_reader) reader = record_reader_for_stream(stream, name);
    record_reader_set_default_type(reader, change->type);
    record_reader_set_note_handler(reader, change->note, change->note_context);

    change->file = name;
    bool read = db_script(change->store, WIDEN_CACHE, error) && read_batches(change, reader, error);
    change->file = NULL;
    return db_script(change->store, RESTORE_CACHE, error) && read;
}
