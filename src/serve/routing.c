/* From a request to its route, and from a route to an address. */
#include <string.h>

#include "serve/routes.h"

/* If `path` fits the route, the part that is its variable, or else NULL. */
static char *match_path(const http_route *route, const char *path)
{
    size_t fixed = strcspn(route->path, "{");
    if (!route->path[fixed])
        return strcmp(route->path, path) == 0 ? g_strdup("") : NULL;
    if (strncmp(route->path, path, fixed) != 0)
        return NULL;

    const char *variable = path + fixed;
    size_t length = strcspn(variable, "/");
    bool fits = length > 0 && strcmp(variable + length, strchr(route->path, '}') + 1) == 0;
    return fits ? g_strndup(variable, length) : NULL;
}

void request_find_route(http_request *request)
{
    const char *method = strcmp(request->method, "HEAD") == 0 ? "GET" : request->method;
    for (const http_route *route = HTTP_ROUTES; route->method; route++) {
        g_autofree char *variable = match_path(route, request->path);
        if (!variable || strcmp(route->method, method) != 0)
            continue;

        /* An id that does not decode is left as it is, for the handler to refuse by name. */
        g_autofree char *decoded = g_uri_unescape_string(variable, NULL);
        request->id = g_utf8_make_valid(decoded ? decoded : variable, -1);
        request->route = route;
        return;
    }
}

char *route_methods(const char *path)
{
    GString *methods = g_string_new(NULL);
    for (const http_route *route = HTTP_ROUTES; route->method; route++) {
        g_autofree char *variable = match_path(route, path);
        if (variable)
            g_string_append_printf(methods, "%s%s", methods->len ? ", " : "",
                                   route_is_get(route) ? "GET, HEAD" : route->method);
    }
    return g_string_free(methods, FALSE);
}

bool route_is_get(const http_route *route)
{
    return strcmp(route->method, "GET") == 0;
}

bool route_takes_forms(const http_route *route)
{
    return g_strcmp0(route->body_type, FORM_TYPE) == 0;
}

const char *route_media_type(const http_route *route)
{
    return route->media_type ? route->media_type : "application/hal+json";
}

const http_route *route_for_resource(const char *resource)
{
    const http_route *route = HTTP_ROUTES;
    while (route->method && g_strcmp0(route->resource, resource) != 0)
        route++;
    g_assert(route->method);
    return route;
}

const http_route *route_for_operation(const char *operation)
{
    const http_route *route = HTTP_ROUTES;
    while (route->method && strcmp(route->operation, operation) != 0)
        route++;
    g_assert(route->method);
    return route;
}

/* ---- Parameters ---- */

const http_parameter *route_parameter(const http_route *route, const char *name)
{
    const http_parameter *const *parameter = route->parameters;
    while (*parameter && strcmp((*parameter)->name, name) != 0)
        parameter++;
    return *parameter;
}

/* NULL if the value will do. */
static char *describe_expected(const http_parameter *parameter, const char *value)
{
    static const char *const flags[] = {"true", "false", "1", "0", NULL};
    switch (parameter->type) {
    case TAKES_FLAG:
        return g_strv_contains(flags, value) ? NULL : g_strdup("true or false");
    case TAKES_COUNT:
    case TAKES_NUMBER:
        return g_ascii_string_to_signed(value, 10, 1, G_MAXINT64, NULL, NULL)
                   ? NULL
                   : g_strdup("a whole number from 1");
    case TAKES_LOCALE:
        return locale_is_valid(value) ? NULL : g_strdup("a locale such as en or cy");
    case TAKES_CHOICE:
        return g_strv_contains(parameter->choices, value)
                   ? NULL
                   : g_strjoinv(" or ", (char **)parameter->choices);
    default:
        return *value ? NULL : g_strdup("some text");
    }
}

bool parameter_normalise(const http_parameter *parameter, char *value, govmark_error **error)
{
    if (parameter->type != TAKES_TEXT)
        for (char *c = g_strstrip(value); *c; c++)
            *c = g_ascii_tolower(*c);

    g_autofree char *expected = describe_expected(parameter, value);
    return !expected || fail(error, GOVMARK_ERROR_INPUT, "%s: expected %s, not '%.40s'",
                             parameter->name, expected, value);
}

/* ---- Addresses ---- */

char *route_template(const http_route *route)
{
    GString *template = g_string_new(route->path);
    for (size_t i = 0; route->parameters[i]; i++)
        g_string_append_printf(template, "%s%s%s", i ? "," : "{?", route->parameters[i]->name,
                               route->parameters[i + 1] ? "" : "}");
    return g_string_free(template, FALSE);
}

char *route_expand(const http_route *route, const char *id, const json_t *query)
{
    GString *address = g_string_new_len(route->path, (gssize)strcspn(route->path, "{"));
    const char *variable_end = strchr(route->path, '}');
    if (variable_end) {
        g_string_append_uri_escaped(address, id ? id : "", NULL, FALSE);
        g_string_append(address, variable_end + 1);
    }

    char separator = '?';
    for (const http_parameter *const *parameter = route->parameters; *parameter; parameter++) {
        const char *value = field_text(query, (*parameter)->name);
        if (!value)
            continue;
        g_string_append_printf(address, "%c%s=", separator, (*parameter)->name);
        g_string_append_uri_escaped(address, value, NULL, FALSE);
        separator = '&';
    }
    return g_string_free(address, FALSE);
}
