/* Rendering and checking a client's govspeak against the store. */
#include <string.h>

#include "check/checker.h"
#include "render/render.h"
#include "serve/api/handlers.h"

/* ---- The request: {"govspeak", "options"} ---- */

/* `curl -d` calls everything a form, JSON included. */
static bool is_form(const http_request *request)
{
    const char *body = request->body->str;
    return request_body_is(request, FORM_TYPE) && body[strspn(body, " \t\r\n")] != '{';
}

static json_t *read_parameters(http_request *request, govmark_error **error)
{
    if (!request_read_parameters(request, request->body->str, error))
        return NULL;
    const char *govspeak = request_value(request, "govspeak");
    return json_pack("{ss}", "govspeak", govspeak ? govspeak : "");
}

static json_t *read_json(const GString *body, govmark_error **error)
{
    static const char BOM[] = "\xEF\xBB\xBF";
    size_t start = g_str_has_prefix(body->str, BOM) ? strlen(BOM) : 0;
    json_error_t problem;
    g_autoptr(json_t) json =
        json_loadb(body->str + start, body->len - start, JSON_ALLOW_NUL, &problem);
    if (!json)
        fail(error, GOVMARK_ERROR_INPUT, "request body: line %d: invalid JSON: %s", problem.line,
             problem.text);
    else if (!field_text(json, "govspeak"))
        fail(error, GOVMARK_ERROR_INPUT, "request body: govspeak: expected a string");
    else
        return g_steal_pointer(&json);
    return NULL;
}

/* Whatever was asked, the HTML is sanitised. */
static govmark_options *safe_options(const http_request *request, json_t *asked,
                                     govmark_error **error)
{
    json_t *given = json_object_get(asked, "options");
    g_autoptr(json_t) options = given && !json_is_null(given) ? json_incref(given) : json_object();
    json_object_del(options, "sanitize");
    if (request_value(request, "locale") && !json_object_get(options, "locale"))
        json_object_set_new(options, "locale", json_string(request_value(request, "locale")));
    return options_from_json(options, error);
}

/* ---- The answers ---- */

json_t *api_render(http_request *request, govmark_error **error)
{
    g_autoptr(json_t) asked = route_is_get(request->route) || is_form(request)
                                  ? read_parameters(request, error)
                                  : read_json(request->body, error);
    g_autoptr(govmark_options) options = asked ? safe_options(request, asked, error) : NULL;
    if (!options)
        return NULL;

    const json_t *govspeak = json_object_get(asked, "govspeak");
    g_autoptr(govmark_document) document =
        govmark_render(json_string_value(govspeak), json_string_length(govspeak), options,
                       govmark_store_resolver(request->store), error);
    if (!document)
        return NULL;

    json_t *rendering = document_to_json(document);
    json_object_update_new(rendering, hal_resource(request));
    return rendering;
}

static bool collect_finding(const govmark_row *row, void *findings)
{
    json_object_del(row->fields, "file");
    return row_collect(row, findings);
}

json_t *api_check(http_request *request, govmark_error **error)
{
    g_autoptr(json_t) asked = read_json(request->body, error);
    g_autoptr(govmark_options) options = asked ? safe_options(request, asked, error) : NULL;
    g_autoptr(govmark_checker) checker = govmark_checker_new(request->store);
    g_autoptr(json_t) findings = json_array();
    const json_t *govspeak = json_object_get(asked, "govspeak");
    if (!options ||
        !govmark_check_page(checker, json_string_value(govspeak), json_string_length(govspeak),
                            "govspeak", options, collect_finding, findings, error))
        return NULL;

    bool passed = true;
    for (size_t i = 0; i < json_array_size(findings); i++)
        passed = passed && !field_is(json_array_get(findings, i), "severity", "error");

    json_t *report = hal_resource(request);
    json_object_set_new(report, "passed", json_boolean(passed));
    hal_embed(report, "findings", g_steal_pointer(&findings));
    return report;
}
