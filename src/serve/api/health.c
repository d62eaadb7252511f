/* What a load balancer and a monitor ask. */
#include "serve/api/handlers.h"
#include "serve/follow.h"

json_t *api_get_liveness(http_request *request, G_GNUC_UNUSED govmark_error **error)
{
    json_t *health = hal_resource(request);
    json_object_set_new(health, "status", json_string("ok"));
    return health;
}

/* A fresh connection finds damage that an open one has cached over. */
static bool check_store(store_pool *readers, govmark_error **error)
{
    govmark_store *borrowed = pool_borrow(readers, error);
    if (!borrowed)
        return false;
    g_autoptr(govmark_store) fresh = store_open_again(borrowed, GOVMARK_STORE_READ, error);
    pool_return(readers, borrowed);
    return fresh != NULL;
}

/* The Publishing API is not asked: while it is down the hook still works. */
json_t *api_get_readiness(http_request *request, govmark_error **error)
{
    govmark_server *server = request->server;
    if (server->is_draining) {
        request_refuse(request, HTTP_UNAVAILABLE, error, "the server is stopping");
        return NULL;
    }

    /* One at a time, since callers need no token and each check opens the store. */
    g_autoptr(govmark_error) cause = NULL;
    g_mutex_lock(&server->readiness_lock);
    bool is_ready = check_store(server->readers, &cause);
    g_mutex_unlock(&server->readiness_lock);
    if (is_ready)
        return api_get_liveness(request, error);

    /* Anyone may ask, so the cause and its path go only to the log. */
    server_log(server, "unready", json_pack("{ss}", "error", govmark_error_message(cause)));
    request_refuse(request, HTTP_UNAVAILABLE, error, "the store cannot be used");
    return NULL;
}

json_t *api_get_metrics(http_request *request, govmark_error **error)
{
    g_autoptr(json_t) counts = queue_state(request, error);
    if (!counts)
        return NULL;

    json_int_t waiting = field_number(counts, "waiting");
    json_int_t held = field_number(counts, "held");
    json_int_t failed = field_number(counts, "failed");
    g_autoptr(GString) out = g_string_new(NULL);
    metrics_append_gauge(out, "govmark_queue_depth", "Unfinished work of every status.",
                         waiting + held + failed);
    metrics_append_gauge(out, "govmark_queue_waiting", "Work that will be sent.", waiting);
    metrics_append_gauge(out, "govmark_queue_held", "Work held to protect someone else's.", held);
    metrics_append_gauge(out, "govmark_queue_failed", "Work that was refused.", failed);
    metrics_append_gauge(out, "govmark_queue_oldest_waiting_seconds",
                         "How long the oldest waiting work has been queued.",
                         field_number(counts, "oldest_waiting_seconds"));
    metrics_append_counters(out, request->server->counters);
    follow_append_metrics(out, request->server);
    return json_string(out->str);
}
