/* A service's address and token, checked before anything is sent. */
#ifndef GOVMARK_PUBLISH_HTTP_ENDPOINT_H
#define GOVMARK_PUBLISH_HTTP_ENDPOINT_H

#include "base/error.h"
#include "publish/http/reply.h"

typedef struct {
    const http_service *service;
    char *url;
    char *token; /* or NULL */
    bool is_loopback;
    bool is_encrypted;
} endpoint;

endpoint *endpoint_new(const http_service *service, const char *url, const char *token,
                       govmark_error **error);
void endpoint_free(endpoint *api);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(endpoint, endpoint_free)

/* Whether the token would cross a network in plain text. */
bool endpoint_exposes_token(const endpoint *api);

#endif
