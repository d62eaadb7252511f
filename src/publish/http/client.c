#include "publish/http/client.h"

#include <stdlib.h>
#include <string.h>

#include "publish/http/libcurl.h"

enum {
    CONNECT_TIMEOUT_MS = 5000,
    MAX_REPLY_MB = 64,
};

struct client {
    const endpoint *api;
    const char *ca_file;
    long timeout_ms;
    CURLM *multi;
    GHashTable *transfers; /* by easy handle */
    bool has_replies;      /* some have finished, and are yet to be received */
};

typedef struct {
    CURLM *multi;
    CURL *easy;
    struct curl_slist *headers;
    char *request; /* NULL for a GET */
    GString *response;
    int64_t retry_after;
    bool was_sent;
    void *tag;
    char failure[CURL_ERROR_SIZE];
} transfer;

static void transfer_free(void *pointer)
{
    transfer *call = pointer;
    libcurl.multi_remove_handle(call->multi, call->easy);
    libcurl.easy_cleanup(call->easy);
    libcurl.slist_free_all(call->headers);
    free(call->request);
    g_string_free(call->response, TRUE);
    g_free(call);
}

client *client_new(const endpoint *api, const char *ca_file, int connections, long timeout_ms,
                   govmark_error **error)
{
    CURLM *multi = libcurl.multi_init();
    if (!multi) {
        fail(error, GOVMARK_ERROR_IO, "cannot start libcurl");
        return NULL;
    }
    libcurl.multi_setopt(multi, CURLMOPT_MAXCONNECTS, (long)connections);

    client *self = g_new(client, 1);
    *self = (client){api, ca_file, timeout_ms, multi,
                     g_hash_table_new_full(NULL, NULL, NULL, transfer_free)};
    return self;
}

void client_free(client *self)
{
    if (!self)
        return;
    g_hash_table_unref(self->transfers);
    libcurl.multi_cleanup(self->multi);
    g_free(self);
}

static size_t on_body(char *bytes, G_GNUC_UNUSED size_t one, size_t length, void *context)
{
    transfer *call = context;
    if (call->response->len + length > (size_t)MAX_REPLY_MB * 1024 * 1024)
        return 0;
    g_string_append_len(call->response, bytes, (gssize)length);
    return length;
}

static size_t on_header(char *bytes, G_GNUC_UNUSED size_t one, size_t length, void *context)
{
    static const char name[] = "Retry-After:";
    transfer *call = context;
    if (length > strlen(name) && g_ascii_strncasecmp(bytes, name, strlen(name)) == 0) {
        g_autofree char *value = g_strndup(bytes + strlen(name), length - strlen(name));
        call->retry_after = reply_parse_retry_after(value, g_get_real_time() / G_USEC_PER_SEC);
    }
    return length;
}

/*
 * When a kept connection closes with no reply, libcurl sends the request again on a new one. A
 * write may have taken effect the first time, so its job must look before anything is repeated.
 */
static int on_request(void *context, G_GNUC_UNUSED char *peer, G_GNUC_UNUSED char *local,
                      G_GNUC_UNUSED int peer_port, G_GNUC_UNUSED int local_port)
{
    transfer *call = context;
    if (call->request && call->was_sent)
        return CURL_PREREQFUNC_ABORT;
    call->was_sent = true;
    return CURL_PREREQFUNC_OK;
}

static void add_header(transfer *call, const char *start, const char *rest)
{
    g_autofree char *line = g_strconcat(start, rest, NULL);
    call->headers = libcurl.slist_append(call->headers, line);
}

static void set_headers(const client *self, transfer *call, const char *request_id,
                        const char *idempotency_key)
{
    add_header(call, "Accept: ", "application/json");
    add_header(call, "User-Agent: govmark/", govmark_version());
    add_header(call, "Govuk-Request-Id: ", request_id);
    if (idempotency_key)
        add_header(call, "Idempotency-Key: ", idempotency_key);
    if (self->api->token)
        add_header(call, "Authorization: Bearer ", self->api->token);
    if (call->request) {
        add_header(call, "Content-Type: ", "application/json");
        add_header(call, "Expect:", ""); /* no round trip before a large body */
    }
    libcurl.easy_setopt(call->easy, CURLOPT_HTTPHEADER, call->headers);
}

/* libcurl's defaults do the rest: certificates are verified and redirects are not followed. */
static void set_transport(const client *self, transfer *call)
{
    CURL *easy = call->easy;
    libcurl.easy_setopt(easy, CURLOPT_NOSIGNAL, 1L);
    libcurl.easy_setopt(easy, CURLOPT_CONNECTTIMEOUT_MS, (long)CONNECT_TIMEOUT_MS);
    libcurl.easy_setopt(easy, CURLOPT_TIMEOUT_MS, self->timeout_ms);
    libcurl.easy_setopt(easy, CURLOPT_ERRORBUFFER, call->failure);
    libcurl.easy_setopt(easy, CURLOPT_WRITEFUNCTION, on_body);
    libcurl.easy_setopt(easy, CURLOPT_WRITEDATA, call);
    libcurl.easy_setopt(easy, CURLOPT_HEADERFUNCTION, on_header);
    libcurl.easy_setopt(easy, CURLOPT_HEADERDATA, call);
    libcurl.easy_setopt(easy, CURLOPT_PREREQFUNCTION, on_request);
    libcurl.easy_setopt(easy, CURLOPT_PREREQDATA, call);
    if (self->ca_file) {
        libcurl.easy_setopt(easy, CURLOPT_CAINFO, self->ca_file);
        libcurl.easy_setopt(easy, CURLOPT_CAPATH, NULL);
    }
    /* A proxy would carry the token off this machine. Elsewhere its variables are obeyed. */
    if (self->api->is_loopback)
        libcurl.easy_setopt(easy, CURLOPT_PROXY, "");
}

void client_send(client *self, const api_call *call, const char *request_id, void *tag)
{
    transfer *sending = g_new(transfer, 1);
    *sending =
        (transfer){self->multi, libcurl.easy_init(), .response = g_string_new(NULL), .tag = tag};
    g_autofree char *url = g_strconcat(self->api->url, call->path, NULL);
    libcurl.easy_setopt(sending->easy, CURLOPT_URL, url);
    if (call->body) {
        sending->request = json_dumps(call->body, JSON_COMPACT);
        libcurl.easy_setopt(sending->easy, CURLOPT_POSTFIELDS, sending->request);
        libcurl.easy_setopt(sending->easy, CURLOPT_CUSTOMREQUEST, call->method);
    }
    set_headers(self, sending, request_id, call->idempotency_key);
    set_transport(self, sending);
    g_hash_table_insert(self->transfers, sending->easy, sending);
    libcurl.multi_add_handle(self->multi, sending->easy);
}

static bool succeeded(CURLMcode code, govmark_error **error)
{
    return code == CURLM_OK ||
           fail(error, GOVMARK_ERROR_IO, "libcurl failed: %s", libcurl.multi_strerror(code));
}

bool client_push(client *self, govmark_error **error)
{
    int running;
    CURLMcode code = libcurl.multi_perform(self->multi, &running);
    self->has_replies = (guint)running < g_hash_table_size(self->transfers);
    return succeeded(code, error);
}

bool client_wait(client *self, int wake_fd, int timeout_ms, govmark_error **error)
{
    struct curl_waitfd wake = {.fd = wake_fd, .events = CURL_WAIT_POLLIN};
    int sleep_ms = self->has_replies ? 0 : timeout_ms;
    return succeeded(libcurl.multi_poll(self->multi, &wake, 1, sleep_ms, NULL), error) &&
           client_push(self, error);
}

static api_reply reply_from_failure(const char *service, const transfer *call, CURLcode code)
{
    api_reply reply = {.kind = REPLY_FAULT};
    const char *cause = *call->failure ? call->failure : libcurl.easy_strerror(code);
    g_autofree char *valid = g_utf8_make_valid(cause, -1);
    switch (code) {
    case CURLE_PEER_FAILED_VERIFICATION:
    case CURLE_SSL_CACERT_BADFILE:
        reply.kind = REPLY_FATAL;
        reply.message = g_strdup_printf("cannot verify %s's certificate: %s", service, valid);
        break;
    case CURLE_WRITE_ERROR:
        reply.message =
            g_strdup_printf("%s's reply is over the limit of %d MB", service, MAX_REPLY_MB);
        break;
    case CURLE_ABORTED_BY_CALLBACK:
        reply.message = g_strdup_printf("no reply from %s: it closed the connection", service);
        break;
    default:
        reply.message = g_strdup_printf("no reply from %s: %s", service, valid);
    }
    return reply;
}

void *client_receive(client *self, api_reply *reply)
{
    int left;
    const CURLMsg *done = libcurl.multi_info_read(self->multi, &left);
    self->has_replies = left > 0;
    if (!done)
        return NULL;

    transfer *call = g_hash_table_lookup(self->transfers, done->easy_handle);
    long status = 0;
    libcurl.easy_getinfo(call->easy, CURLINFO_RESPONSE_CODE, &status);
    const http_service *service = self->api->service;
    if (done->data.result == CURLE_OK)
        *reply = reply_from_http(service, status, call->response->str, call->response->len,
                                 self->api->token);
    else
        *reply = reply_from_failure(service->name, call, done->data.result);
    if (reply->kind == REPLY_FAULT && call->retry_after)
        reply_ask_for_pause(reply, call->retry_after);

    void *tag = call->tag;
    g_hash_table_remove(self->transfers, call->easy);
    return tag;
}
