/*
 * Working the queue into a folder, a batch at a time: claim, write with the store unlocked, sync,
 * and only then settle. Link sets, and pages part-way through the API's calls, wait for the API.
 */
#include "publish/folder/page.h"
#include "publish/publisher.h"

enum { BATCH_SIZE = 256 };

typedef struct {
    const queue_worker *worker;
    const out_folder *folder;
    size_t count;
    task *tasks[BATCH_SIZE];
    json_t *receipts[BATCH_SIZE];
    json_t *endings;
} batch;

static void batch_clear(batch *self)
{
    for (size_t i = 0; i < self->count; i++) {
        task_free(self->tasks[i]);
        json_decref(self->receipts[i]);
    }
    json_decref(self->endings);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(batch, batch_clear)

static bool claim(batch *self, govmark_error **error)
{
    if (!queue_release_dead(self->worker->store, error))
        return false;
    for (queued_job job; self->count < BATCH_SIZE;) {
        if (!queue_claim(self->worker, CLAIM_FOR_FOLDER, &job, error))
            return false;
        if (!job.id)
            break;
        self->tasks[self->count++] = task_new(self->worker->store, &job);
    }
    return true;
}

static bool write_pages(batch *self, govmark_error **error)
{
    for (size_t i = 0; i < self->count; i++)
        if (!folder_page_send(self->tasks[i], self->folder, &self->receipts[i], error))
            return false;
    return true;
}

static bool settle(batch *self, govmark_error **error)
{
    for (size_t i = 0; i < self->count; i++) {
        task *page = self->tasks[i];
        if ((self->receipts[i] && !store_set_receipt(page->store, &page->job, self->folder->path,
                                                     self->receipts[i], error)) ||
            json_array_append_new(self->endings, task_settle(page, error)) != 0)
            return false;
    }
    return true;
}

static bool send_batch(batch *self, govmark_error **error)
{
    govmark_store *store = self->worker->store;
    int64_t due_ms;
    if (!queue_next_due(store, &due_ms, error) ||
        (due_ms == 0 &&
         !(store_begin(store, error) && store_end(store, claim(self, error), error))))
        return false;
    return self->count == 0 ||
           (store_begin_reading(store, error) &&
            store_end(store, write_pages(self, error), error) && folder_sync(self->folder, error) &&
            store_begin(store, error) && store_end(store, settle(self, error), error));
}

static bool send_batches(govmark_publisher *publisher, const queue_worker *worker,
                         const out_folder *folder, bool watching, govmark_error **error)
{
    for (double waited = 0; !publisher->is_stopping;) {
        g_auto(batch) pages = {worker, folder, .endings = json_array()};
        if (!send_batch(&pages, error))
            return false;
        publisher_report(publisher, pages.endings);
        if (pages.count > 0)
            continue;

        int64_t with_others;
        if (!queue_count_in_hand(worker->store, &with_others, error))
            return false;
        if (!watching && (!with_others || waited >= publisher->wait))
            break;
        publisher_sleep(publisher, with_others ? SHARING_INTERVAL_MS : WATCH_INTERVAL_MS);
        waited += SHARING_INTERVAL_MS / 1000.0;
    }
    return true;
}

bool folder_run(govmark_publisher *publisher, const queue_worker *worker, bool watching,
                govmark_error **error)
{
    out_folder folder;
    bool ran = folder_open(&folder, publisher->folder, error) &&
               send_batches(publisher, worker, &folder, watching, error);
    folder_close(&folder);
    return ran;
}
