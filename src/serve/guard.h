/* Who may ask for what. */
#ifndef GOVMARK_SERVE_GUARD_H
#define GOVMARK_SERVE_GUARD_H

#include "serve/request.h"

/* Refuses a request that the client may not make. It may have no route. */
bool guard_admit(http_request *request, govmark_error **error) MUST_CHECK;

/* What is kept and compared in place of a token. Every digest has the same length. */
char *guard_digest(const char *token);

/* Whether `host` is a numeric address of this machine alone. */
bool guard_is_loopback(const char *host);

/* A Content-Security-Policy that allows a page its one stylesheet and its forms, and no more. */
char *guard_content_policy(const char *stylesheet);

#endif
