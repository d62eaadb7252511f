/* Who may ask for what. */
#ifndef GOVMARK_SERVE_GUARD_H
#define GOVMARK_SERVE_GUARD_H

#include "serve/request.h"

/* Refuses a request that the client may not make. It may have no route. */
bool guard_admit(http_request *request, govmark_error **error) MUST_CHECK;

/* The value that a page puts in each form, and that no other site can know or work out. */
#define FORM_KEY_FIELD "form_key"
char *guard_form_key(const govmark_server *server);

/* Refuses a form that a browser sent without that key. */
bool guard_check_form(http_request *request, govmark_error **error) MUST_CHECK;

/* What is kept and compared in place of a token. Every digest has the same length. */
char *guard_digest(const char *token);

/* Whether `host` is a numeric address of this machine alone. */
bool guard_is_loopback(const char *host);

/* A Content-Security-Policy that allows a page its one stylesheet and its forms, and no more. */
char *guard_content_policy(const char *stylesheet);

#endif
