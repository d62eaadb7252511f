/* One request and its reply, apart from how they travel. */
#ifndef GOVMARK_SERVE_REQUEST_H
#define GOVMARK_SERVE_REQUEST_H

#include "serve/server.h"

typedef struct http_route http_route;

typedef enum {
    HTTP_OK = 200,
    HTTP_ACCEPTED = 202,
    HTTP_SEE_OTHER = 303,
    HTTP_BAD_REQUEST = 400,
    HTTP_UNAUTHORIZED = 401,
    HTTP_FORBIDDEN = 403,
    HTTP_NOT_FOUND = 404,
    HTTP_METHOD_NOT_ALLOWED = 405,
    HTTP_CONFLICT = 409,
    HTTP_TOO_LARGE = 413,
    HTTP_UNSUPPORTED_TYPE = 415,
    HTTP_UNPROCESSABLE = 422,
    HTTP_SERVER_ERROR = 500,
    HTTP_UNAVAILABLE = 503,
} http_status;

typedef struct {
    govmark_server *server;

    /* As they came, so they may be any bytes. */
    char *method;
    char *path;
    char *query_text;
    GHashTable *headers; /* by lower-case name */
    GString *body;

    /* Found on the way to the route's handler. All text is valid UTF-8. */
    const http_route *route;
    char *id;             /* the variable in the route's path */
    json_t *query;        /* the route's parameters that were given, as strings */
    json_t *form;         /* the fields of a form that was sent to a route that writes */
    char *user;           /* of Basic authentication */
    govmark_store *store; /* borrowed while the handler runs */

    /* The reply. A handler sets `status` only if it is not the usual one. */
    http_status status;
    json_t *problem; /* the members of the problem that it failed with */
    const char *media_type;
    char *location; /* of a redirection */
    char *reply;
} http_request;

/* `address` is a path and perhaps a query. */
http_request *request_new(govmark_server *server, const char *address);
void request_free(http_request *request);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(http_request, request_free)

/* Bytes from a request as short, plain ASCII: the rest are percent-encoded. */
char *request_printable(const char *bytes);

/* Who to name in the history. */
const char *request_actor(const http_request *request);

/* Answers that a change is on disk, and tells the publisher that there may be work. */
void request_accept_work(http_request *request);

/* ---- Headers ---- */

#define FORM_TYPE "application/x-www-form-urlencoded"

void request_add_header(http_request *request, const char *name, const char *value);
const char *request_header(const http_request *request, const char *lower_case_name);

/* Whether the body is of a media type that matches a pattern, in which * is any text. */
bool request_body_is(const http_request *request, const char *pattern);

/* Whether the client would rather have a page than JSON, as a browser would. */
bool request_prefers_html(const http_request *request);

/* ---- Parameters ---- */

/* Adds the route's parameters from a query or a form, and refuses any that is malformed. */
bool request_read_parameters(http_request *request, const char *encoded,
                             govmark_error **error) MUST_CHECK;

/* Fills in `form` from the body. */
bool request_read_form(http_request *request, govmark_error **error) MUST_CHECK;

/* A parameter's value, or else NULL, false or 0. */
const char *request_value(const http_request *request, const char *name);
bool request_flag(const http_request *request, const char *name);
int64_t request_number(const http_request *request, const char *name);

/* The page of a list that `cursor`, `limit` and `order` ask for. */
paging request_paging(const http_request *request);

/* ---- Failing ---- */

/* Fails with a status that the kind of the error would not give. Returns false. */
bool request_refuse(http_request *request, http_status status, govmark_error **error,
                    const char *format, ...) G_GNUC_PRINTF(4, 5);

#endif
