#include "serve/worker.h"

#include "publish/publisher.h"
#include "serve/server.h"

struct server_worker {
    govmark_server *server;
    govmark_store *store;
    GThread *thread;
    GMutex lock; /* of `fault` */
    char *fault;
};

static bool observe(const govmark_row *row, void *context)
{
    server_worker *worker = context;
    bool is_fault = field_is(row->fields, "outcome", "error");
    g_mutex_lock(&worker->lock);
    g_free(worker->fault);
    worker->fault = is_fault ? g_strdup(govmark_row_text(row, "reason")) : NULL;
    g_mutex_unlock(&worker->lock);

    counter_count_outcome(worker->server->counters, govmark_row_text(row, "outcome"));
    server_log(worker->server, "republish", json_incref(row->fields));
    return true;
}

static void *work(void *context)
{
    const server_worker *worker = context;
    govmark_publisher_watch(worker->server->publisher, worker->store);
    return NULL;
}

server_worker *worker_start(govmark_server *server, const govmark_store *store,
                            govmark_error **error)
{
    govmark_store *own = store_open_again(store, GOVMARK_STORE_WRITE, error);
    if (!own)
        return NULL;

    server_worker *worker = g_new(server_worker, 1);
    *worker = (server_worker){server, own};
    g_mutex_init(&worker->lock);
    govmark_publisher_set_observer(server->publisher, observe, worker);
    worker->thread = g_thread_new("publisher", work, worker);
    return worker;
}

void worker_finish(server_worker *worker)
{
    govmark_publisher *publisher = worker->server->publisher;
    govmark_publisher_stop(publisher);
    g_thread_join(worker->thread);
    govmark_publisher_set_observer(publisher, NULL, NULL);

    govmark_store_close(worker->store);
    g_mutex_clear(&worker->lock);
    g_free(worker->fault);
    g_free(worker);
}

const char *worker_target(const server_worker *worker)
{
    const govmark_publisher *publisher = worker->server->publisher;
    if (!publisher->target)
        return NULL;
    return publisher_folder(publisher) ? "folder" : publisher->target->name;
}

char *worker_fault(server_worker *worker)
{
    g_mutex_lock(&worker->lock);
    char *fault = g_strdup(worker->fault);
    g_mutex_unlock(&worker->lock);
    return fault;
}
