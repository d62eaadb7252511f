/* GET and POST /graphql, as the GraphQL over HTTP specification has them. */
#include <string.h>

#include "links/options.h"
#include "serve/api/handlers.h"
#include "serve/graphql/site/site.h"

static const char GRAPHQL_RESPONSE[] = "application/graphql-response+json";

/* ---- The request, as {query, variables, operationName} ---- */

static json_t *parse_json(const char *text, size_t length, const char *what, govmark_error **error)
{
    json_error_t problem;
    json_t *json = json_loadb(text, length, JSON_DECODE_ANY, &problem);
    if (!json)
        fail(error, GOVMARK_ERROR_INPUT, "%s: line %d: invalid JSON: %s", what, problem.line,
             problem.text);
    return json;
}

static json_t *read_parameters(const http_request *request, govmark_error **error)
{
    g_autoptr(json_t) asked = json_copy(request->query);
    const char *text = request_value(request, "variables");
    json_t *variables = text ? parse_json(text, strlen(text), "variables", error) : json_null();
    if (!variables)
        return NULL;
    json_object_set_new(asked, "variables", variables);
    return g_steal_pointer(&asked);
}

static json_t *read_request(const http_request *request, govmark_error **error)
{
    const GString *body = request->body;
    if (route_is_get(request->route))
        return read_parameters(request, error);
    if (request_body_is(request, "application/graphql"))
        return json_pack("{so}", "query", json_stringn_nocheck(body->str, body->len));
    return parse_json(body->str, body->len, "request body", error);
}

static bool check_member(const json_t *asked, const char *key, json_type type,
                         govmark_error **error)
{
    const json_t *value = json_object_get(asked, key);
    if (!value || json_is_null(value) || json_typeof(value) == type)
        return true;
    return fail(error, GOVMARK_ERROR_INPUT, "%s: expected %s", key,
                type == JSON_OBJECT ? "an object" : "a string");
}

static bool check_request(const json_t *asked, govmark_error **error)
{
    if (!json_is_object(asked))
        return fail(error, GOVMARK_ERROR_INPUT, "request body: expected one JSON object");
    if (!field_text(asked, "query"))
        return fail(error, GOVMARK_ERROR_INPUT, "query: expected a GraphQL query, as a string");
    return check_member(asked, "variables", JSON_OBJECT, error) &&
           check_member(asked, "operationName", JSON_STRING, error) &&
           check_member(asked, "extensions", JSON_OBJECT, error);
}

/* ---- The response ---- */

/* Under plain JSON every answer is a 200, since old clients read the body of no other. */
static void choose_form(http_request *request, bool has_data)
{
    const char *accept = request_header(request, "accept");
    if (!accept || !strstr(accept, GRAPHQL_RESPONSE))
        return;
    request->media_type = GRAPHQL_RESPONSE;
    request->status = has_data ? HTTP_OK : HTTP_BAD_REQUEST;
}

static json_t *answer(http_request *request, govmark_error **error)
{
    g_autoptr(json_t) asked = read_request(request, error);
    if (!asked || !check_request(asked, error))
        return NULL;
    g_autoptr(govmark_link_options) options = server_link_options(request->server, error);
    if (!options)
        return NULL;

    const json_t *query = json_object_get(asked, "query");
    gql_request wanted = {json_string_value(query), json_string_length(query),
                          field_present(asked, "operationName"),
                          json_object_get(asked, "variables")};
    bool has_data = false;
    g_autofree char *response = site_answer(request->store, options, &wanted, &has_data, error);
    if (!response)
        return NULL;
    choose_form(request, has_data);
    return json_string_nocheck(response);
}

/* A failure is a problem like any other route's, with its cause also where GraphQL clients look. */
json_t *api_graphql(http_request *request, govmark_error **error)
{
    govmark_error *cause = NULL;
    json_t *response = answer(request, &cause);
    if (!response) {
        json_object_set_new(request->problem, "errors",
                            json_pack("[{ss}]", "message", govmark_error_message(cause)));
        error_propagate(error, cause);
    }
    return response;
}
