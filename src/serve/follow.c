#include "serve/follow.h"

bool govmark_server_set_message_queue(govmark_server *server, const char *url, const char *name,
                                      const char *ca_file, govmark_error **error)
{
    follower_free(server->follower);
    server->follower = follower_new(url, name, ca_file, error);
    return server->follower != NULL;
}

static void log_event(void *server, const char *event, json_t *fields)
{
    server_log(server, event, fields);
}

static void wake_publisher(void *context)
{
    const govmark_server *server = context;
    if (server->publisher)
        govmark_publisher_wake(server->publisher);
}

bool follow_start(govmark_server *server, const govmark_store *store, govmark_error **error)
{
    follower_setting setting = {server->max_body, log_event, wake_publisher, server};
    return !server->follower || follower_start(server->follower, store, setting, error);
}

void follow_finish(govmark_server *server)
{
    if (server->follower)
        follower_finish(server->follower);
}

json_t *follow_state(govmark_server *server)
{
    return server->follower ? follower_state(server->follower) : NULL;
}

void follow_append_metrics(GString *out, govmark_server *server)
{
    g_autoptr(json_t) state = follow_state(server);
    if (!state)
        return;

    const char *at = field_text(state, "last_message_at");
    g_autoptr(GDateTime) time = at ? g_date_time_new_from_iso8601(at, NULL) : NULL;
    metrics_append_gauge(out, "govmark_message_queue_connected", "Whether it is being consumed.",
                         json_is_true(json_object_get(state, "connected")));
    metrics_append_gauge(out, "govmark_message_queue_last_message_timestamp_seconds",
                         "When the last message came, or 0.", time ? g_date_time_to_unix(time) : 0);

    metrics_append_heading(out, "govmark_messages_total", "Messages taken from the message queue.",
                           "counter");
    const char *outcome;
    json_t *count;
    json_object_foreach (json_object_get(state, "messages"), outcome, count)
        g_string_append_printf(out, "govmark_messages_total{outcome=\"%s\"} %jd\n", outcome,
                               (intmax_t)json_integer_value(count));
}
