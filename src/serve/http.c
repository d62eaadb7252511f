/* Starting libmicrohttpd, watching its connections, and stopping it gently. */
#include "serve/http.h"

#include <poll.h>

LAZY_DEFINE(mhd, MHD_CALLS, "libmicrohttpd.so.12")

enum { SWEEP_MS = 250, DRAIN_STEP_MS = 50, DRAIN_SECONDS = 20 };

static void note_connection(void *context, struct MHD_Connection *connection, void **exchange,
                            enum MHD_ConnectionNotificationCode event)
{
    govmark_server *server = context;
    if (event == MHD_CONNECTION_NOTIFY_STARTED) {
        *exchange = exchange_new();
        deadline_start(server->deadlines, socket_of(connection), server->idle_seconds);
    } else {
        deadline_clear(server->deadlines, socket_of(connection));
        exchange_free(*exchange);
    }
}

static struct MHD_Daemon *start(govmark_server *server)
{
    // clang-format off
    return mhd.start_daemon(
        MHD_USE_THREAD_PER_CONNECTION | MHD_USE_POLL_INTERNAL_THREAD | MHD_USE_ITC, 0, NULL, NULL,
        exchange_advance, server,
        MHD_OPTION_LISTEN_SOCKET, server->listener,
        MHD_OPTION_CONNECTION_LIMIT, server->max_connections,
        MHD_OPTION_NOTIFY_CONNECTION, note_connection, server,
        MHD_OPTION_URI_LOG_CALLBACK, exchange_begin, server,
        MHD_OPTION_NOTIFY_COMPLETED, exchange_end, server,
        MHD_OPTION_END);
    // clang-format on
}

/* New connections are refused at once. Requests that have begun get their answers. */
static void drain(govmark_server *server, struct MHD_Daemon *daemon)
{
    server->is_draining = true;
    mhd.quiesce_daemon(daemon);
    shutdown(server->listener, SHUT_RDWR);

    gint64 end = g_get_monotonic_time() + DRAIN_SECONDS * G_TIME_SPAN_SECOND;
    do {
        g_usleep(DRAIN_STEP_MS * G_TIME_SPAN_MILLISECOND);
        deadline_enforce(server->deadlines);
    } while (server->open_requests > 0 && g_get_monotonic_time() < end);
}

bool http_serve(govmark_server *server, govmark_error **error)
{
    struct MHD_Daemon *daemon = start(server);
    if (!daemon)
        return fail(error, GOVMARK_ERROR_IO, "cannot start serving at %s", server->url);

    struct pollfd stop = {.fd = server->stop_signal, .events = POLLIN};
    while (poll(&stop, 1, SWEEP_MS) <= 0)
        deadline_enforce(server->deadlines);

    if (server->publisher)
        govmark_publisher_stop(server->publisher);
    drain(server, daemon);
    mhd.stop_daemon(daemon);
    return true;
}
