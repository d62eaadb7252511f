#include "publish/publisher.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/eventfd.h>
#include <unistd.h>

enum {
    DEFAULT_JOBS = 8,
    DEFAULT_WAIT = 60,
    DEFAULT_TIMEOUT = 20,
    PAUSE_AFTER_ERROR_MS = 5000,
};

/* A year: as good as for ever, and far from overflowing a count of microseconds. */
static const double MAX_SECONDS = 365.0 * 24 * 60 * 60;

static void page_request_clear(void *pointer)
{
    page_request *request = pointer;
    g_free(request->id);
    g_free(request->actor);
}

govmark_publisher *govmark_publisher_new(govmark_error **error)
{
    int wake_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    if (wake_fd < 0) {
        fail(error, GOVMARK_ERROR_IO, "cannot start a publisher: %s", g_strerror(errno));
        return NULL;
    }
    govmark_publisher *self = g_new0(govmark_publisher, 1);
    self->jobs = DEFAULT_JOBS;
    self->wait = DEFAULT_WAIT;
    self->timeout = DEFAULT_TIMEOUT;
    self->requests = g_array_new(FALSE, FALSE, sizeof(page_request));
    g_array_set_clear_func(self->requests, page_request_clear);
    self->wake_fd = wake_fd;
    return self;
}

static void forget_target(govmark_publisher *self)
{
    self->target = NULL;
    g_clear_pointer(&self->target_name, g_free);
    g_clear_pointer(&self->address, endpoint_free);
}

void govmark_publisher_free(govmark_publisher *publisher)
{
    if (!publisher)
        return;
    forget_target(publisher);
    g_free(publisher->ca_file);
    g_array_unref(publisher->requests);
    close(publisher->wake_fd);
    g_free(publisher);
}

/* ---- Settings ---- */

static bool set_address(govmark_publisher *self, const publish_target *wanted, const char *url,
                        const char *token, govmark_error **error)
{
    forget_target(self);
    self->address = endpoint_new(wanted->service, url, token, error);
    if (!self->address)
        return false;
    self->target = wanted;
    self->target_name = g_strdup(wanted->name);
    return true;
}

bool govmark_publisher_set_api(govmark_publisher *publisher, const char *url, const char *token,
                               govmark_error **error)
{
    return set_address(publisher, &api_target, url, token, error);
}

bool govmark_publisher_set_notify(govmark_publisher *publisher, const char *url, const char *token,
                                  govmark_error **error)
{
    return set_address(publisher, &notify_target, url, token, error);
}

bool govmark_publisher_set_folder(govmark_publisher *publisher, const char *path,
                                  govmark_error **error)
{
    forget_target(publisher);
    if (!*path)
        return fail(error, GOVMARK_ERROR_INPUT, "the folder's path is empty");
    if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_DIR))
        return fail(error, GOVMARK_ERROR_INPUT, "%s: not a folder", path);
    publisher->target = &folder_target;
    publisher->target_name = g_canonicalize_filename(path, NULL);
    return true;
}

const char *publisher_folder(const govmark_publisher *self)
{
    return self->target == &folder_target ? self->target_name : NULL;
}

client *publisher_client(const govmark_publisher *self, govmark_error **error)
{
    long timeout_ms = MAX((long)(self->timeout * 1000), 1);
    return client_new(self->address, self->ca_file, self->jobs, timeout_ms, error);
}

void govmark_publisher_set_ca_file(govmark_publisher *publisher, const char *path)
{
    g_free(publisher->ca_file);
    publisher->ca_file = g_strdup(path);
}

const char *govmark_publisher_warning(const govmark_publisher *publisher)
{
    return publisher->address && endpoint_exposes_token(publisher->address)
               ? "the token will cross the network unencrypted; use an https:// address"
               : NULL;
}

void govmark_publisher_set_jobs(govmark_publisher *publisher, int jobs)
{
    publisher->jobs = CLAMP(jobs, 1, GOVMARK_MAX_JOBS);
}

void govmark_publisher_set_rate(govmark_publisher *publisher, double calls)
{
    publisher->rate = calls > 0 ? MAX(calls, 1 / MAX_SECONDS) : 0;
}

void govmark_publisher_set_wait(govmark_publisher *publisher, double seconds)
{
    publisher->wait = seconds > 0 ? MIN(seconds, MAX_SECONDS) : 0;
}

void govmark_publisher_set_timeout(govmark_publisher *publisher, double seconds)
{
    publisher->timeout = seconds > 0 ? MIN(seconds, MAX_SECONDS) : DEFAULT_TIMEOUT;
}

void govmark_publisher_set_force(govmark_publisher *publisher, bool force)
{
    publisher->force = force;
}

void govmark_publisher_set_observer(govmark_publisher *publisher, govmark_row_visitor observe,
                                    void *context)
{
    publisher->observe = observe;
    publisher->observe_context = context;
}

void govmark_publisher_set_progress(govmark_publisher *publisher, govmark_row_visitor visit,
                                    void *context)
{
    publisher->progress = visit;
    publisher->progress_context = context;
}

void govmark_publisher_select(govmark_publisher *publisher, govmark_selection selection,
                              const char *id, const char *actor)
{
    page_request request = {selection, g_strdup(id ? id : ""), g_strdup(actor)};
    g_array_append_val(publisher->requests, request);
}

/* ---- Waking, stopping and reporting ---- */

void govmark_publisher_wake(govmark_publisher *publisher)
{
    int interrupted = errno; /* a signal handler must leave it as it was */
    eventfd_write(publisher->wake_fd, 1);
    errno = interrupted;
}

void govmark_publisher_stop(govmark_publisher *publisher)
{
    publisher->is_stopping = true;
    govmark_publisher_wake(publisher);
}

bool publisher_was_woken(govmark_publisher *self)
{
    eventfd_t count;
    return eventfd_read(self->wake_fd, &count) == 0;
}

static void publisher_sleep(govmark_publisher *self, int milliseconds)
{
    if (!self->is_stopping)
        poll(&(struct pollfd){self->wake_fd, POLLIN}, 1, milliseconds);
    publisher_was_woken(self);
}

void publisher_show_progress(govmark_publisher *self, json_t *fields)
{
    if (self->progress)
        row_visit(fields, self->progress, self->progress_context);
    else
        json_decref(fields);
}

void publisher_report(govmark_publisher *self, json_t *rows)
{
    size_t index;
    json_t *row;
    json_array_foreach (rows, index, row) {
        self->done += !field_is(row, "outcome", "waiting");
        if (self->observe && !row_visit(json_incref(row), self->observe, self->observe_context))
            govmark_publisher_stop(self);
    }
    if (json_array_size(rows) > 0)
        publisher_show_progress(self, json_pack("{sI sI}", "done", (json_int_t)self->done, "total",
                                                (json_int_t)MAX(self->done, self->total)));
    json_array_clear(rows);
}

/* ---- Running ---- */

/* A new run is someone's wish to try now, so it does not sit out an earlier run's delays. */
static bool enlist(govmark_publisher *self, govmark_store *store, bool has_selection,
                   queue_worker **worker, govmark_error **error)
{
    *worker = queue_join(store, error);
    if (!*worker || !selection_queue(store, self->force ? (*worker)->id : 0, error))
        return false;
    bool forces_all = self->force && !has_selection;
    if (forces_all && !queue_force_all(*worker, error))
        return false;
    return queue_end_delays(store, error) && queue_count_waiting(store, &self->total, error);
}

static bool work(govmark_publisher *self, govmark_store *store, bool watching,
                 govmark_error **error)
{
    if (!self->target)
        return fail(error, GOVMARK_ERROR_INPUT, "the publisher has no target");

    bool has_selection = self->requests->len > 0;
    g_autoptr(queue_worker) worker = NULL;
    self->done = 0;
    if (!publisher_gather(self, store, error) || !store_begin(store, error) ||
        !store_end(store, enlist(self, store, has_selection, &worker, error), error))
        return false;
    return publisher_work(self, worker, watching, error);
}

bool govmark_publisher_run(govmark_publisher *publisher, govmark_store *store,
                           govmark_error **error)
{
    return work(publisher, store, false, error);
}

void govmark_publisher_watch(govmark_publisher *publisher, govmark_store *store)
{
    while (!publisher->is_stopping) {
        g_autoptr(govmark_error) error = NULL;
        if (work(publisher, store, true, &error))
            continue;
        g_autoptr(json_t) rows =
            json_pack("[{ss ss}]", "outcome", "error", "reason", govmark_error_message(error));
        publisher_report(publisher, rows);
        publisher_sleep(publisher, PAUSE_AFTER_ERROR_MS);
    }
}
