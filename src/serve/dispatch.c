#include "serve/dispatch.h"

#include "serve/guard.h"
#include "serve/http.h"
#include "serve/pages/pages.h"

static const char HTML[] = "text/html; charset=utf-8";

/* ---- Failures ---- */

static http_status status_for(const http_request *request, const govmark_error *error)
{
    if (request->status >= HTTP_BAD_REQUEST)
        return request->status;
    switch (govmark_error_get_kind(error)) {
    case GOVMARK_ERROR_INPUT:
        return HTTP_BAD_REQUEST;
    case GOVMARK_ERROR_LIMIT:
        return request->body->len ? HTTP_TOO_LARGE : HTTP_UNPROCESSABLE;
    case GOVMARK_ERROR_NOT_FOUND:
        return HTTP_NOT_FOUND;
    case GOVMARK_ERROR_REFUSED:
        return HTTP_CONFLICT;
    case GOVMARK_ERROR_STORE:
        return HTTP_UNAVAILABLE;
    default:
        return HTTP_SERVER_ERROR;
    }
}

static void reply_json(http_request *request, const char *media_type, const json_t *json)
{
    g_autofree char *text = json_dumps(json, JSON_COMPACT);
    request->media_type = media_type;
    request->reply = g_strconcat(text, "\n", NULL);
}

void dispatch_fail(http_request *request, const govmark_error *error)
{
    request->status = status_for(request, error);
    json_t *problem = json_pack("{ss ss si ss}", "type", "about:blank", "title",
                                mhd.get_reason_phrase_for(request->status), "status",
                                request->status, "detail", govmark_error_message(error));
    json_object_update_new(problem, request->problem);
    request->problem = problem;

    if (request_prefers_html(request)) {
        request->media_type = HTML;
        request->reply = view_render(request, page_problem, problem, NULL);
    } else {
        reply_json(request, PROBLEM_TYPE, problem);
    }
}

/* ---- The head ---- */

static bool check_route(http_request *request, govmark_error **error)
{
    if (request->route)
        return true;
    g_autofree char *methods = route_methods(request->path);
    if (*methods)
        return request_refuse(request, HTTP_METHOD_NOT_ALLOWED, error, "this address takes %s",
                              methods);
    return fail(error, GOVMARK_ERROR_NOT_FOUND, "there is nothing at this address");
}

/* Of the types that another site's form can send, only the one that take_form() checks gets in. */
static bool check_body_type(http_request *request, govmark_error **error)
{
    const http_route *route = request->route;
    bool has_type = request_header(request, "content-type") != NULL;
    bool is_judged = route->access == ACCESS_WRITE && (route->takes || route_takes_forms(route));
    if (!is_judged || !has_type || request_body_is(request, "application/*json*"))
        return true;
    if (route_takes_forms(route))
        return request_body_is(request, FORM_TYPE) ||
               request_refuse(request, HTTP_UNSUPPORTED_TYPE, error,
                              "send a form with Content-Type: " FORM_TYPE);
    return request_refuse(request, HTTP_UNSUPPORTED_TYPE, error,
                          "send the record with Content-Type: application/json");
}

bool dispatch_admit(http_request *request)
{
    g_autoptr(govmark_error) error = NULL;
    request_find_route(request);
    bool is_admitted = guard_admit(request, &error) && check_route(request, &error) &&
                       check_body_type(request, &error) &&
                       request_read_parameters(request, request->query_text, &error);
    if (!is_admitted)
        dispatch_fail(request, error);
    return is_admitted;
}

/* ---- The answer ---- */

static bool handle(http_request *request, govmark_error **error)
{
    const http_route *route = request->route;
    g_autoptr(json_t) resource = route->handle(request, error);
    if (!resource)
        return false;

    if (route->show && request_prefers_html(request)) {
        request->media_type = HTML;
        request->reply = view_render(request, route->show, resource, error);
    } else if (json_is_string(resource)) {
        request->media_type = request->media_type ? request->media_type : route->media_type;
        request->reply = g_strdup(json_string_value(resource));
    } else {
        reply_json(request, route_media_type(route), resource);
    }
    return request->reply != NULL;
}

static bool handle_in_snapshot(http_request *request, govmark_error **error)
{
    if (!store_begin_reading(request->store, error))
        return false;
    bool handled = handle(request, error);
    store_roll_back(request->store);
    return handled;
}

static bool handle_with_store(http_request *request, govmark_error **error)
{
    bool writes = request->route->access == ACCESS_WRITE;
    store_pool *pool = writes ? request->server->writers : request->server->readers;
    request->store = pool_borrow(pool, error);
    if (!request->store)
        return false;

    bool handled = writes ? handle(request, error) : handle_in_snapshot(request, error);
    pool_return(pool, g_steal_pointer(&request->store));
    return handled;
}

static bool take_form(http_request *request, govmark_error **error)
{
    if (!route_takes_forms(request->route) || !request_body_is(request, FORM_TYPE))
        return true;
    return request_read_form(request, error) && guard_check_form(request, error);
}

void dispatch_answer(http_request *request)
{
    g_autoptr(govmark_error) error = NULL;
    bool needs_store = request->route->access != ACCESS_OPEN;
    request->status = HTTP_OK;
    if (!take_form(request, &error) || !(needs_store ? handle_with_store : handle)(request, &error))
        dispatch_fail(request, error);
}

json_t *dispatch_get(const http_request *request, const char *address, govmark_error **error)
{
    g_autoptr(http_request) inner = request_new(request->server, address);
    inner->method = g_strdup("GET");
    inner->store = request->store;
    request_find_route(inner);
    if (!check_route(inner, error) || !request_read_parameters(inner, inner->query_text, error))
        return NULL;
    return inner->route->handle(inner, error);
}
