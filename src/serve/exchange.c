/* One request's journey: its head, its body, its reply and its line in the log. */
#include <malloc.h>
#include <poll.h>
#include <string.h>

#include "serve/dispatch.h"
#include "serve/http.h"
#include "serve/routes.h"

enum { MAX_BODY_BYTES_IN_ALL = 256 * 1024 * 1024, LARGE_BYTES = 1024 * 1024, LINGER_MS = 2000 };

struct http_exchange {
    http_request *request; /* NULL between requests */
    struct MHD_Connection *connection;
    gint64 began;
    size_t reply_length;
    bool is_body_unread;
};

/* ---- The reply ---- */

static void add_headers(struct MHD_Response *response, const http_request *request)
{
    const govmark_server *server = request->server;
    bool wants_token = request->status == HTTP_UNAUTHORIZED;
    g_autofree char *methods =
        request->status == HTTP_METHOD_NOT_ALLOWED ? route_methods(request->path) : NULL;
    const char *const headers[][2] = {
        {"Content-Type", request->media_type},
        {"Cache-Control", "no-store"},
        {"Vary", "Accept"},
        {"Content-Security-Policy", server->content_security_policy},
        {"Cross-Origin-Resource-Policy", "same-origin"},
        {"Referrer-Policy", "same-origin"},
        {"X-Content-Type-Options", "nosniff"},
        {"Allow", methods},
        {"Location", request->location},
        {"WWW-Authenticate", wants_token ? "Basic realm=\"govmark\", charset=\"UTF-8\"" : NULL},
        {"WWW-Authenticate", wants_token ? "Bearer realm=\"govmark\"" : NULL},
        {"Retry-After", request->status == HTTP_UNAVAILABLE ? "5" : NULL},
        {"Connection", server->is_draining ? "close" : NULL},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(headers); i++)
        if (headers[i][1])
            mhd.add_response_header(response, headers[i][0], headers[i][1]);
}

static enum MHD_Result send_reply(http_exchange *exchange)
{
    http_request *request = exchange->request;
    deadline_start(request->server->deadlines, socket_of(exchange->connection),
                   request->server->idle_seconds);

    char *text = g_steal_pointer(&request->reply);
    exchange->reply_length = strlen(text);
    struct MHD_Response *response =
        mhd.create_response_from_buffer_with_free_callback(exchange->reply_length, text, g_free);
    if (!response)
        g_error("out of memory");
    add_headers(response, request);
    enum MHD_Result queued = mhd.queue_response(exchange->connection, request->status, response);
    mhd.destroy_response(response);
    return queued;
}

/* ---- The head and the body ---- */

/* Refuses a body that would grow to `length`. */
static bool check_room(http_request *request, guint64 length)
{
    const govmark_server *server = request->server;
    g_autoptr(govmark_error) error = NULL;
    if (length > server->max_body)
        request_refuse(request, HTTP_TOO_LARGE, &error, "the body is past the limit of %zu bytes",
                       server->max_body);
    else if (length && server->body_bytes > MAX_BODY_BYTES_IN_ALL)
        request_refuse(request, HTTP_UNAVAILABLE, &error, "too much is being sent; try again");
    if (error)
        dispatch_fail(request, error);
    return !error;
}

static enum MHD_Result add_header(void *request, G_GNUC_UNUSED enum MHD_ValueKind kind,
                                  const char *name, const char *value)
{
    request_add_header(request, name, value ? value : "");
    return MHD_YES;
}

static enum MHD_Result receive_head(http_exchange *exchange, const char *method)
{
    http_request *request = exchange->request;
    request->method = g_strdup(method);
    mhd.get_connection_values(exchange->connection, MHD_HEADER_KIND, add_header, request);
    deadline_start(request->server->deadlines, socket_of(exchange->connection),
                   request->server->idle_seconds);

    const char *declared = request_header(request, "content-length");
    guint64 length = declared ? g_ascii_strtoull(declared, NULL, 10) : 0;
    bool has_body = length > 0 || request_header(request, "transfer-encoding");
    bool is_admitted = dispatch_admit(request) && check_room(request, length);

    /* Only a caller who has passed the guard may send a body, or use any of the room for them. */
    if (is_admitted && request->route->access == ACCESS_OPEN)
        dispatch_answer(request);

    /* Replying now spares the client its upload, but costs it the connection. */
    exchange->is_body_unread = has_body && request->reply;
    return exchange->is_body_unread ? send_reply(exchange) : MHD_YES;
}

/* No reply can be sent part-way through a body, so the rest of one that is refused is dropped. */
static void receive_body(http_request *request, const char *data, size_t size)
{
    if (request->reply || !check_room(request, request->body->len + size))
        return;
    g_string_append_len(request->body, data, (gssize)size);
    request->server->body_bytes += size;
}

enum MHD_Result exchange_advance(G_GNUC_UNUSED void *context, struct MHD_Connection *connection,
                                 G_GNUC_UNUSED const char *path, const char *method,
                                 G_GNUC_UNUSED const char *version, const char *data, size_t *size,
                                 void **state)
{
    http_exchange *exchange = *state;
    http_request *request = exchange->request;
    if (!request->method)
        return receive_head(exchange, method);
    if (*size) {
        receive_body(request, data, *size);
        *size = 0;
        return MHD_YES;
    }

    /* From here the client is waiting for the server, so no clock runs against it. */
    deadline_clear(request->server->deadlines, socket_of(connection));
    if (!request->reply)
        dispatch_answer(request);
    return send_reply(exchange);
}

/* ---- The end ---- */

static json_t *loggable(const char *bytes)
{
    g_autofree char *printable = bytes ? request_printable(bytes) : NULL;
    return json_string(printable);
}

/* A refusal's detail is left out like the query: either may quote a draft, or a misplaced token. */
static const char *loggable_error(const http_request *request, bool is_complete)
{
    if (request->status >= HTTP_SERVER_ERROR)
        return field_text(request->problem, "detail");
    return request->status && is_complete ? NULL : "malformed, too slow or abandoned";
}

static void log_request(const http_exchange *exchange, bool is_complete)
{
    const http_request *request = exchange->request;
    json_int_t microseconds = g_get_monotonic_time() - exchange->began;
    const char *operation = request->route ? request->route->operation : NULL;
    if (request->status)
        counter_count_request(request->server->counters, operation, request->status, microseconds);

    // clang-format off
    server_log(request->server, "request", json_pack(
        "{so? so so? sI so* ss*}",
        "method", loggable(request->method),
        "path", loggable(request->path),
        "status", request->status ? json_integer(request->status) : NULL,
        "duration_us", microseconds,
        "govuk_request_id", loggable(request_header(request, "govuk-request-id")),
        "error", loggable_error(request, is_complete)));
    // clang-format on
}

/* Closing a socket that has unread input resets it, and the client may then never see the reply. */
static void linger(int socket)
{
    char scrap[16 * 1024];
    struct pollfd input = {.fd = socket, .events = POLLIN};
    shutdown(socket, SHUT_WR);
    for (gint64 end = g_get_monotonic_time() + LINGER_MS * G_TIME_SPAN_MILLISECOND;
         g_get_monotonic_time() < end;)
        if (poll(&input, 1, LINGER_MS) <= 0 || recv(socket, scrap, sizeof scrap, 0) <= 0)
            return;
}

/* glibc would keep what a large request used, for each of many threads. */
static void give_back_memory(void)
{
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

static void release_request(http_exchange *exchange)
{
    govmark_server *server = exchange->request->server;
    size_t body_length = exchange->request->body->len;
    g_clear_pointer(&exchange->request, request_free);
    if (body_length + exchange->reply_length > LARGE_BYTES)
        give_back_memory();
    server->body_bytes -= body_length;
    server->open_requests--;
}

void exchange_end(void *context, struct MHD_Connection *connection, void **state,
                  enum MHD_RequestTerminationCode how)
{
    const govmark_server *server = context;
    http_exchange *exchange = g_steal_pointer(state);
    if (!exchange)
        return;

    bool is_complete = how == MHD_REQUEST_TERMINATED_COMPLETED_OK;
    log_request(exchange, is_complete);
    if (is_complete && exchange->is_body_unread)
        linger(socket_of(connection));
    if (is_complete)
        deadline_start(server->deadlines, socket_of(connection), server->idle_seconds);
    release_request(exchange);
}

/* ---- The connection, which owns its request ---- */

/* libmicrohttpd does not report the end of every request: not of one with too many arguments. */
static void abandon_request(http_exchange *exchange)
{
    if (!exchange->request)
        return;
    log_request(exchange, false);
    release_request(exchange);
}

http_exchange *exchange_new(void)
{
    return g_new0(http_exchange, 1);
}

void exchange_free(http_exchange *exchange)
{
    abandon_request(exchange);
    g_free(exchange);
}

void *exchange_begin(void *context, const char *address, struct MHD_Connection *connection)
{
    govmark_server *server = context;
    http_exchange *exchange =
        mhd.get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
    abandon_request(exchange);
    server->open_requests++;
    *exchange = (http_exchange){request_new(server, address), connection, g_get_monotonic_time()};
    return exchange;
}
