/*
 * A folder as a target. A task's one call is the writing of its files. Calls are carried out a
 * batch at a time, and answered only once the whole batch has been synced to disk.
 */
#include <poll.h>

#include "publish/folder/page.h"
#include "publish/publisher.h"

enum { BATCH_SIZE = 256 };

typedef struct {
    task *asking;
    void *tag;
} folder_call;

typedef struct {
    out_folder folder;
    folder_call calls[BATCH_SIZE];
    size_t count, answered;
    bool is_written;
} batch;

/* What a task has between the writing of its files and its last step. */
typedef struct {
    const char *folder;
    json_t *receipt;
} written_page;

static void written_page_free(void *pointer)
{
    json_decref(((written_page *)pointer)->receipt);
    g_free(pointer);
}

static void close_batch(void *channel)
{
    folder_close(&((batch *)channel)->folder);
    g_free(channel);
}

static void *open_batch(const govmark_publisher *publisher, govmark_error **error)
{
    batch *self = g_new0(batch, 1);
    if (folder_open(&self->folder, publisher->target_name, error))
        return self;
    close_batch(self);
    return NULL;
}

static void add_call(void *channel, task *asking, void *tag)
{
    batch *self = channel;
    self->calls[self->count++] = (folder_call){asking, tag};
}

static bool push_nothing(G_GNUC_UNUSED void *channel, G_GNUC_UNUSED govmark_error **error)
{
    return true;
}

static bool write_pages(const batch *self, govmark_error **error)
{
    for (size_t i = 0; i < self->count; i++) {
        task *page = self->calls[i].asking;
        written_page *written = page->state = g_new0(written_page, 1);
        page->free_state = written_page_free;
        page->has_written = true;
        written->folder = self->folder.path;
        if (!folder_page_send(page, &self->folder, &written->receipt, error))
            return false;
    }
    return true;
}

/* While the run has no time to wait it is still filling the batch, and a sync is dear. */
static bool write_batch(void *channel, int wake_fd, int timeout_ms, govmark_error **error)
{
    batch *self = channel;
    if (self->count == 0 || timeout_ms == 0) {
        poll(&(struct pollfd){wake_fd, POLLIN}, 1, timeout_ms);
        return true;
    }
    govmark_store *store = self->calls[0].asking->store;
    self->is_written = store_begin_reading(store, error) &&
                       store_end(store, write_pages(self, error), error) &&
                       folder_sync(&self->folder, error);
    return self->is_written;
}

static void *answer_call(void *channel, api_reply *reply)
{
    batch *self = channel;
    if (!self->is_written)
        return NULL;
    void *tag = self->calls[self->answered++].tag;
    if (self->answered == self->count) {
        self->count = self->answered = 0;
        self->is_written = false;
    }
    *reply = (api_reply){.kind = REPLY_OK};
    return tag;
}

static const channel_kind channel = {
    open_batch, close_batch, add_call, push_nothing, write_batch, answer_call,
};

/* Writing the files has ended the task already. */
static bool step(task *self, const api_reply *reply, govmark_error **error)
{
    const written_page *written = self->state;
    if (!reply || !written->receipt)
        return true;
    return store_set_receipt(self->store, &self->job, written->folder, written->receipt, error);
}

const publish_target folder_target = {
    .channel = &channel,
    .step = step,
    .lanes = BATCH_SIZE,
    .is_live_stale = folder_page_is_stale,
};
