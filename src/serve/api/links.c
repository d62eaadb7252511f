#include "serve/api/handlers.h"

static char *expand(const http_request *request, const char *content_id, const char *locale,
                    govmark_error **error)
{
    govmark_link_options *options = server_link_options(request->server, error);
    char *json = NULL;
    if (options && govmark_link_options_set_locale(options, locale, error)) {
        govmark_link_options_set_with_drafts(options, request_flag(request, "with_drafts"));
        json = govmark_links_expand(request->store, content_id, options, error);
    }
    govmark_link_options_free(options);
    return json;
}

json_t *api_get_expanded_links(http_request *request, govmark_error **error)
{
    char content_id[UUID_LENGTH + 1];
    const char *locale = request_value(request, "locale") ? request_value(request, "locale") : "en";
    g_autofree char *text = read_content_id(request->id, content_id, error)
                                ? expand(request, content_id, locale, error)
                                : NULL;
    if (!text)
        return NULL;

    json_error_t problem;
    json_t *links = json_loads(text, 0, &problem);
    if (!links) {
        fail(error, GOVMARK_ERROR_LIMIT, "the links cannot be shown: %s", problem.text);
        return NULL;
    }
    json_t *resource = hal_resource(request);
    json_object_update_new(resource, json_pack("{ss ss so}", "content_id", content_id, "locale",
                                               locale, "expanded_links", links));
    hal_set_link(resource, "versions", hal_link("editions", NULL, "content_id", content_id, NULL));
    return resource;
}
