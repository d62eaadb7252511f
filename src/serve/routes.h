/* The one table that routing, links, parameter checks and the OpenAPI document come from. */
#ifndef GOVMARK_SERVE_ROUTES_H
#define GOVMARK_SERVE_ROUTES_H

#include "serve/request.h"

enum { USUAL_PAGE_SIZE = 100, MAX_PAGE_SIZE = 1000, MAX_PARAMETERS = 7 };

#define PROBLEM_TYPE "application/problem+json"

typedef struct {
    const char *name;
    enum { TAKES_TEXT, TAKES_FLAG, TAKES_COUNT, TAKES_NUMBER, TAKES_LOCALE, TAKES_CHOICE } type;
    const char *description;
    const char *const *choices; /* ends with NULL */
} http_parameter;

typedef enum {
    ACCESS_READ,  /* needs the token if there is one, and sees one snapshot of the store */
    ACCESS_WRITE, /* always needs the token */
    ACCESS_OPEN,  /* needs nothing, and is lent no store */
} route_access;

typedef struct page_view page_view;

/* Gives the resource, or fails. A JSON string is sent as it is. */
typedef json_t *route_handler(http_request *request, govmark_error **error);

/* Writes the same resource for a browser. */
typedef void route_page(page_view *view, json_t *resource);

struct http_route {
    const char *method;
    const char *path;      /* one of its segments may be a {variable} */
    const char *operation; /* names the link that has every parameter, and the OpenAPI operation */
    const char *resource;  /* names the link to the bare path; NULL unless the method is GET */
    const char *summary;
    const http_parameter *parameters[MAX_PARAMETERS + 1];
    route_access access;
    const char *takes, *gives; /* schemas of the body and the reply, in openapi.json */
    const char *body_type;     /* NULL for JSON; FORM_TYPE for a write that pages' forms make */
    const char *media_type;    /* NULL for HAL */
    route_handler *handle;
    route_page *show; /* may be NULL */
};

/* Ends with {0}. */
extern const http_route HTTP_ROUTES[];

/* ---- routing.c ---- */

/* Sets the request's `route` and `id`, if its method and path have a route. */
void request_find_route(http_request *request);

/* The methods that a path has routes for, as an Allow header. Empty if there are none. */
char *route_methods(const char *path);

bool route_is_get(const http_route *route);
bool route_takes_forms(const http_route *route);
const char *route_media_type(const http_route *route);
const http_route *route_for_resource(const char *resource);
const http_route *route_for_operation(const char *operation);
const http_parameter *route_parameter(const http_route *route, const char *name);

/* Checks a value, and puts it in its normal form in place. */
bool parameter_normalise(const http_parameter *parameter, char *value,
                         govmark_error **error) MUST_CHECK;

/* The route as an RFC 6570 template with every parameter: "/contacts/{id}{?locale}". */
char *route_template(const http_route *route);

/* That template filled in. `id` may be NULL if the path has no variable. */
char *route_expand(const http_route *route, const char *id, const json_t *query);

#endif
