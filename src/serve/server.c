/* A server's settings, and its life from start to stop. */
#include "serve/server.h"

#include <errno.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "serve/follow.h"
#include "serve/guard.h"
#include "serve/http.h"
#include "serve/pages/layout.h"

govmark_server *govmark_server_new(govmark_error **error)
{
    if (!mhd_load(error))
        return NULL;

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
    g_mutex_init(&server->readiness_lock);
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
    g_mutex_clear(&server->readiness_lock);
    follower_free(server->follower);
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

/* ---- Running ---- */

/* Without a token no request writes, and without a message queue either, nor does the publisher. */
static bool serve(govmark_server *server, const govmark_store *store, govmark_error **error)
{
    g_autoptr(store_pool) writers = NULL;
    g_autoptr(store_pool) readers = NULL;
    g_autoptr(server_worker) worker = NULL;
    if (server->token_digest && !(writers = pool_open(store, GOVMARK_STORE_WRITE, error)))
        return false;
    if (!(readers = pool_open(store, GOVMARK_STORE_READ, error)))
        return false;
    bool has_changes = writers || server->follower;
    if (has_changes && server->publisher && !(worker = worker_start(server, store, error)))
        return false;

    server->readers = readers;
    server->writers = writers;
    server->worker = worker;
    server_log(server, "start",
               json_pack("{ss sb sb}", "url", server->url, "read_only", !writers, "republishing",
                         worker != NULL));
    if (!follow_start(server, store, error))
        return false;
    bool served = http_serve(server, error);
    follow_finish(server);
    return served;
}

bool govmark_server_run(govmark_server *server, govmark_store *store, govmark_error **error)
{
    if (!server->url || server->is_draining)
        return fail(error, GOVMARK_ERROR_INPUT, "the server is not listening");

    bool served = serve(server, store, error);
    server_log(server, "stop", NULL);
    return served;
}

void govmark_server_stop(govmark_server *server)
{
    int saved = errno;
    eventfd_write(server->stop_signal, 1);
    errno = saved;
}
