/* A server's settings, and its life from start to stop. */
#include "serve/server.h"

#include <errno.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "serve/guard.h"
#include "serve/http.h"
#include "serve/pages/layout.h"

enum { MIN_READERS = 4, MAX_READERS = 32 };

govmark_server *govmark_server_new(govmark_error **error)
{
    int stop_signal = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    if (stop_signal < 0) {
        fail(error, GOVMARK_ERROR_IO, "cannot make a server: %s", g_strerror(errno));
        return NULL;
    }

    govmark_server *server = g_new(govmark_server, 1);
    *server = (govmark_server){
        .link_rules = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref),
        .max_body = GOVMARK_MAX_DOCUMENT_SIZE,
        .max_connections = 256,
        .idle_seconds = 30,
        .listener = -1,
        .stop_signal = stop_signal,
        .stylesheet = layout_stylesheet(),
        .deadlines = deadline_set_new(),
        .counters = counter_set_new(),
    };
    server->content_security_policy = guard_content_policy(server->stylesheet);
    return server;
}

void govmark_server_free(govmark_server *server)
{
    if (!server)
        return;
    if (server->listener >= 0)
        close(server->listener);
    close(server->stop_signal);
    counter_set_free(server->counters);
    deadline_set_free(server->deadlines);
    g_ptr_array_unref(server->link_rules);
    g_free(server->content_security_policy);
    g_free(server->stylesheet);
    g_free(server->token_digest);
    g_free(server->url);
    g_free(server);
}

/* ---- Settings ---- */

void govmark_server_set_token(govmark_server *server, const char *token)
{
    g_free(server->token_digest);
    server->token_digest = token && *token ? guard_digest(token) : NULL;
}

void govmark_server_set_publisher(govmark_server *server, govmark_publisher *publisher)
{
    server->publisher = publisher;
}

void govmark_server_set_logger(govmark_server *server, govmark_row_visitor log, void *context)
{
    server->log = log;
    server->log_context = context;
}

void govmark_server_set_max_body(govmark_server *server, size_t bytes)
{
    server->max_body = MIN(bytes, GOVMARK_MAX_RECORD_SIZE);
}

void govmark_server_set_max_connections(govmark_server *server, unsigned count)
{
    server->max_connections = MAX(count, 1);
}

void govmark_server_set_idle_timeout(govmark_server *server, unsigned seconds)
{
    server->idle_seconds = MAX(seconds, 1);
}

govmark_link_options *server_link_options(const govmark_server *server, govmark_error **error)
{
    govmark_link_options *options = govmark_link_options_new();
    for (guint i = 0; options && i < server->link_rules->len; i++) {
        size_t length = 0;
        const char *json = g_bytes_get_data(server->link_rules->pdata[i], &length);
        if (!govmark_link_options_add_rules(options, json ? json : "", length, error))
            g_clear_pointer(&options, govmark_link_options_free);
    }
    return options;
}

bool govmark_server_add_link_rules(govmark_server *server, const char *json, size_t length,
                                   govmark_error **error)
{
    g_ptr_array_add(server->link_rules, g_bytes_new(json, length));
    govmark_link_options *options = server_link_options(server, error);
    bool is_valid = options != NULL;
    govmark_link_options_free(options);
    if (!is_valid)
        g_ptr_array_remove_index(server->link_rules, server->link_rules->len - 1);
    return is_valid;
}

/* ---- The log ---- */

void server_log(const govmark_server *server, const char *event, json_t *fields)
{
    if (server->log) {
        g_autoptr(GDateTime) now = g_date_time_new_now_utc();
        g_autofree char *at = g_date_time_format(now, "%FT%T.%fZ");
        json_t *row = json_pack("{ss ss}", "at", at, "event", event);
        json_object_update_missing(row, fields);
        row_visit(row, server->log, server->log_context);
    }
    json_decref(fields);
}

/* ---- The worker ---- */

typedef struct {
    govmark_publisher *publisher;
    govmark_store *store;
} worker;

bool server_republishes(const govmark_server *server)
{
    return server->token_digest && server->publisher;
}

static bool observe_work(const govmark_row *row, void *context)
{
    const govmark_server *server = context;
    counter_count_outcome(server->counters, govmark_row_text(row, "outcome"));
    server_log(server, "republish", json_incref(row->fields));
    return true;
}

static void *work_queue(void *context)
{
    const worker *working = context;
    govmark_publisher_watch(working->publisher, working->store);
    return NULL;
}

static bool serve_beside_worker(govmark_server *server, govmark_error **error)
{
    g_autoptr(govmark_store) store = store_open_again(server->store, GOVMARK_STORE_WRITE, error);
    if (!store)
        return false;

    govmark_publisher_set_observer(server->publisher, observe_work, server);
    worker working = {server->publisher, store};
    GThread *thread = g_thread_new("publisher", work_queue, &working);
    bool served = http_serve(server, error);
    govmark_publisher_stop(server->publisher);
    g_thread_join(thread);
    govmark_publisher_set_observer(server->publisher, NULL, NULL);
    return served;
}

/* ---- Running ---- */

static GAsyncQueue *open_stores(const govmark_store *store, govmark_store_mode mode, guint count,
                                govmark_error **error)
{
    g_autoptr(GAsyncQueue) stores = g_async_queue_new_full((GDestroyNotify)govmark_store_close);
    for (guint i = 0; i < count; i++) {
        govmark_store *another = store_open_again(store, mode, error);
        if (!another)
            return NULL;
        g_async_queue_push(stores, another);
    }
    return g_steal_pointer(&stores);
}

bool server_with_stores(govmark_server *server, const govmark_store *store,
                        bool (*work)(govmark_server *server, govmark_error **error),
                        govmark_error **error)
{
    guint reader_count = CLAMP(2 * g_get_num_processors(), MIN_READERS, MAX_READERS);
    guint writer_count = server->token_digest ? 1 : 0;
    g_autoptr(GAsyncQueue) writers = open_stores(store, GOVMARK_STORE_WRITE, writer_count, error);
    g_autoptr(GAsyncQueue) readers = open_stores(store, GOVMARK_STORE_READ, reader_count, error);
    server->store = store;
    server->readers = readers;
    server->writers = writers;
    return readers && writers && work(server, error);
}

bool govmark_server_run(govmark_server *server, govmark_store *store, govmark_error **error)
{
    if (!server->url || server->is_draining)
        return fail(error, GOVMARK_ERROR_INPUT, "the server is not listening");

    bool republishes = server_republishes(server);
    server_log(server, "start",
               json_pack("{ss sb sb}", "url", server->url, "read_only", !server->token_digest,
                         "republishing", republishes));
    bool served =
        server_with_stores(server, store, republishes ? serve_beside_worker : http_serve, error);
    server_log(server, "stop", NULL);
    return served;
}

void govmark_server_stop(govmark_server *server)
{
    int saved = errno;
    eventfd_write(server->stop_signal, 1);
    errno = saved;
}
