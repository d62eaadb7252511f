/*
 * From a reader into a change, a batch of records at a time. Parsing an edition and finding its
 * tokens need no store, so a second thread does both for the next batch while this one writes.
 */
#include <stdatomic.h>

#include "records/reader.h"
#include "store/change/change.h"

enum { BATCH_RECORDS = 256, BATCH_BYTES = 1024 * 1024 };

/*
 * Content ids are random, so each edition touches a page anywhere in each index. Only while those
 * pages stay in memory does the millionth edition cost the same as the first.
 */
static const char WIDEN_CACHE[] = "PRAGMA cache_size = -151552";

typedef struct {
    record_reader *reader;
    arrival records[BATCH_RECORDS];
    atomic_size_t count;
    atomic_size_t claimed; /* how many of them either thread has begun to prepare */
    bool is_last;

    /* The reader's. They wait here to reach the caller in order, and on the caller's thread. */
    GPtrArray *notes;
    govmark_error *error;
} batch;

static batch *batch_new(record_reader *reader)
{
    batch *self = g_new0(batch, 1);
    self->reader = reader;
    self->notes = g_ptr_array_new_with_free_func(g_free);
    return self;
}

static void batch_free(batch *self)
{
    for (size_t i = 0; i < self->count; i++)
        arrival_clear(&self->records[i]);
    g_ptr_array_unref(self->notes);
    govmark_error_free(self->error);
    g_free(self);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(batch, batch_free)

static void keep_note(const char *message, void *notes)
{
    g_ptr_array_add(notes, g_strdup(message));
}

static void prepare_unclaimed(batch *self)
{
    for (size_t i; (i = self->claimed) < self->count;)
        if (atomic_compare_exchange_weak(&self->claimed, &i, i + 1))
            editions_prepare(&self->records[i]);
}

static void *batch_fill(void *shared)
{
    batch *self = shared;
    record_reader *reader = self->reader;
    record_reader_set_note_handler(reader, keep_note, self->notes);

    size_t end = record_reader_offset(reader) + BATCH_BYTES;
    while (!self->is_last && self->count < BATCH_RECORDS && record_reader_offset(reader) < end) {
        arrival *next = &self->records[self->count];
        self->is_last = !record_reader_next(reader, &next->record, &self->error) || !next->record;
        next->line = record_reader_line(reader);
        if (!self->is_last)
            next->cells = json_incref(record_reader_cells(reader));
        self->count += !self->is_last;
    }
    prepare_unclaimed(self);
    return NULL;
}

static bool batch_write(batch *self, govmark_change *change, govmark_error **error)
{
    for (guint i = 0; change->note && i < self->notes->len; i++)
        change->note(self->notes->pdata[i], change->note_context);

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

/* Whichever thread has less to do takes more of the preparing. */
static bool write_and_fill(batch *full, batch *empty, govmark_change *change, govmark_error **error)
{
    GThread *helper = g_thread_try_new("govmark-import", batch_fill, empty, NULL);
    bool written = batch_write(full, change, error);
    if (helper) {
        prepare_unclaimed(empty);
        g_thread_join(helper);
    } else if (written) {
        batch_fill(empty);
    }
    return written;
}

static bool read_batches(govmark_change *change, record_reader *reader, govmark_error **error)
{
    g_autoptr(batch) next = batch_new(reader);
    batch_fill(next);
    while (!next->is_last) {
        g_autoptr(batch) full = next;
        next = batch_new(reader);
        if (!write_and_fill(full, next, change, error))
            return false;
    }
    return batch_write(next, change, error);
}

static void note_deferred(govmark_change *change)
{
    if (change->deferred && change->note)
        change->note(govmark_error_message(change->deferred), change->note_context);
    g_clear_pointer(&change->deferred, govmark_error_free);
}

bool intake_defer(govmark_change *change, govmark_error *refusal, govmark_error **error)
{
    if (!change->file || govmark_error_get_kind(refusal) != GOVMARK_ERROR_INPUT)
        return error_propagate(error, refusal);
    note_deferred(change);
    change_blame(change, &refusal);
    change->deferred = refusal;
    return true;
}

bool intake_read(govmark_change *change, FILE *stream, const char *name, govmark_error **error)
{
    g_autoptr(record_reader) reader = record_reader_for_stream(stream, name);
    record_reader_set_default_type(reader, change->type);
    record_reader_set_partial(reader, change->merging);
    record_reader_set_column_names(reader, change->column_names);

    change->file = name;
    bool read = db_script(change->store, WIDEN_CACHE, error) && read_batches(change, reader, error);
    change->file = NULL;
    if (read && change->deferred)
        read = error_propagate(error, g_steal_pointer(&change->deferred));
    note_deferred(change);
    return db_script(change->store, SQL_USUAL_CACHE, error) && read;
}
