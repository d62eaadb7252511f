/* The route table told twice: as the root's links, and as an OpenAPI document. */
#include <string.h>

#include "openapi.json.h"
#include "serve/api/handlers.h"
#include "serve/follow.h"

/* ---- The root ---- */

static json_t *describe_link(const http_route *route, const char *href)
{
    json_t *link = json_pack("{ss ss}", "href", href, "title", route->summary);
    if (strchr(href, '{'))
        json_object_set_new(link, "templated", json_true());
    if (!route_is_get(route))
        json_object_set_new(link, "method", json_string(route->method));
    return link;
}

json_t *api_get_root(http_request *request, G_GNUC_UNUSED govmark_error **error)
{
    json_t *root = hal_resource(request);
    for (const http_route *route = HTTP_ROUTES; route->method; route++) {
        if (route == request->route)
            continue;
        g_autofree char *template = route_template(route);
        if (route->resource)
            hal_set_link(root, route->resource, describe_link(route, route->path));
        if (!route->resource || route->parameters[0])
            hal_set_link(root, route->operation, describe_link(route, template));
    }
    json_object_update_new(root, json_pack("{ss sb so?}", "version", govmark_version(), "read_only",
                                           !request->server->token_digest, "message_queue",
                                           follow_state(request->server)));
    return root;
}

/* ---- OpenAPI ---- */

static json_t *parameter_schema(const http_parameter *parameter)
{
    if (parameter->type == TAKES_FLAG)
        return json_pack("{ss sb}", "type", "boolean", "default", false);
    if (parameter->type == TAKES_NUMBER)
        return json_pack("{ss si}", "type", "integer", "minimum", 1);
    if (parameter->type == TAKES_COUNT)
        return json_pack("{ss si si si}", "type", "integer", "minimum", 1, "maximum", MAX_PAGE_SIZE,
                         "default", USUAL_PAGE_SIZE);

    json_t *choices = parameter->choices ? json_array() : NULL;
    for (size_t i = 0; choices && parameter->choices[i]; i++)
        json_array_append_new(choices, json_string(parameter->choices[i]));
    return json_pack("{ss so*}", "type", "string", "enum", choices);
}

static json_t *describe_parameters(const http_route *route)
{
    json_t *parameters = json_array();
    const char *variable = strchr(route->path, '{');
    if (variable)
        json_array_append_new(parameters, json_pack("{ss% ss sb s{ss}}", "name", variable + 1,
                                                    strcspn(variable + 1, "}"), "in", "path",
                                                    "required", true, "schema", "type", "string"));
    for (const http_parameter *const *each = route->parameters; *each; each++)
        json_array_append_new(parameters, json_pack("{ss ss ss so}", "name", (*each)->name, "in",
                                                    "query", "description", (*each)->description,
                                                    "schema", parameter_schema(*each)));
    return parameters;
}

static json_t *describe_content(const char *description, const char *media_type, const char *schema)
{
    return json_pack("{ss s{s{s{ss+}}}}", "description", description, "content", media_type,
                     "schema", "$ref", "#/components/schemas/", schema);
}

static json_t *describe_responses(const http_route *route)
{
    bool writes = route->access == ACCESS_WRITE;
    const char *type = route_media_type(route);
    return json_pack("{so so* so}", "200",
                     describe_content(writes ? "A dry run" : route->summary, type, route->gives),
                     "202",
                     writes ? describe_content("The change is on disk", type, route->gives) : NULL,
                     "default", describe_content("A problem", PROBLEM_TYPE, "Problem"));
}

static json_t *describe_operation(const http_route *route)
{
    json_t *operation =
        json_pack("{ss ss so so}", "operationId", route->operation, "summary", route->summary,
                  "parameters", describe_parameters(route), "responses", describe_responses(route));
    if (route->takes) {
        const char *type = route->body_type ? route->body_type : "application/json";
        json_t *body = describe_content(route->takes, type, route->takes);
        json_object_set_new(body, "required", json_true());
        json_object_set_new(operation, "requestBody", body);
    }
    if (route->access == ACCESS_OPEN)
        json_object_set_new(operation, "security", json_array());
    return operation;
}

json_t *api_get_openapi(G_GNUC_UNUSED http_request *request, G_GNUC_UNUSED govmark_error **error)
{
    json_t *document = json_loads(openapi_json, 0, NULL);
    json_object_set_new(json_object_get(document, "info"), "version",
                        json_string(govmark_version()));

    json_t *paths = json_object_get(document, "paths");
    for (const http_route *route = HTTP_ROUTES; route->method; route++) {
        if (!json_object_get(paths, route->path))
            json_object_set_new(paths, route->path, json_object());
        g_autofree char *method = g_ascii_strdown(route->method, -1);
        json_object_set_new(json_object_get(paths, route->path), method, describe_operation(route));
    }
    return document;
}
