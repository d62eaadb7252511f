/* Many calls to one service at once, over connections that are kept open. */
#ifndef GOVMARK_PUBLISH_HTTP_CLIENT_H
#define GOVMARK_PUBLISH_HTTP_CLIENT_H

#include "publish/http/endpoint.h"
#include "publish/http/reply.h"

typedef struct {
    const char *method;
    char *path;                  /* after the endpoint's address, with any query */
    json_t *body;                /* NULL for a GET */
    const char *idempotency_key; /* or NULL */
} api_call;

typedef struct client client;

/* Keeps `api` and `ca_file`, which may be NULL. */
client *client_new(const endpoint *api, const char *ca_file, int connections, long timeout_ms,
                   govmark_error **error);

/* Abandons any calls in flight. */
void client_free(client *self);

/* Starts a call. It is sent at most once. `tag` comes back with the reply. */
void client_send(client *self, const api_call *call, const char *request_id, void *tag);

/* Moves calls along as far as they will go without waiting. */
bool client_push(client *self, govmark_error **error);

/* The same, after sleeping until there is news, `wake_fd` is readable or the time is up. */
bool client_wait(client *self, int wake_fd, int timeout_ms, govmark_error **error);

/* Takes a finished call's reply and returns its tag, or returns NULL. */
void *client_receive(client *self, api_reply *reply);

#endif
