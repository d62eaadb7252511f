#include "serve/pages/layout.h"

#include <string.h>

#include "render/render.h"
#include "serve/dispatch.h"
#include "serve/guard.h"
#include "service.css.h"

static const char ICON[] = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' "
                           "viewBox='0 0 16 16'%3E%3Cpath d='M6 2H2v12h4M10 2h4v12h-4' fill='none' "
                           "stroke='%231d70b8' stroke-width='3'/%3E%3C/svg%3E";

static const struct {
    const char *label, *resource, *parameter, *value;
} SECTIONS[] = {
    {"Contacts", "contacts"}, {"Editions", "editions"},
    {"Queue", "queue"},       {"History", "history", "order", "newest"},
    {"Preview", "preview"},
};

char *layout_stylesheet(void)
{
    return g_strconcat(page_stylesheet(), service_css, NULL);
}

void view_put(page_view *view, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *markup = g_markup_vprintf_escaped(format, arguments);
    va_end(arguments);
    g_string_append(view->out, markup);
}

void view_put_govspeak(page_view *view, const char *html, const char *locale)
{
    view_put(view, "<div class='app-sheet govspeak' lang='%s' dir='auto'>\n",
             locale ? locale : "en");
    g_string_append(view->out, html ? html : "");
    view_put(view, "</div>\n");
}

void view_heading(page_view *view, const char *caption, const char *title, const char *locale)
{
    g_free(view->title);
    view->title = g_strdup(title);
    if (caption)
        view_put(view, "<p class='app-caption'>%s</p>\n", caption);
    view_put(view, "<h1 class='app-title' lang='%s'><bdi>%s</bdi></h1>\n", locale ? locale : "en",
             title);
}

void view_open_problem(page_view *view, const char *heading)
{
    view_put(view, "<div class='app-problem' role='alert' tabindex='-1' autofocus>\n<h2>%s</h2>\n",
             heading);
}

bool view_can_write(const page_view *view)
{
    return view->request->server->token_digest != NULL;
}

void view_open_form(page_view *view, const char *action, const char *class)
{
    g_autofree char *key = guard_form_key(view->request->server);
    view_put(view,
             "<form class='%s' method='post' action='%s' novalidate>\n"
             "<input type='hidden' name='" FORM_KEY_FIELD "' value='%s'>\n",
             class, action, key);
}

void view_redirect(page_view *view, const char *href)
{
    view->redirect = g_strdup(href);
    view_heading(view, NULL, "Done", NULL);
    view_put(view, "<p><a href='%s'>Continue</a></p>\n", href);
}

char *view_add_query(const char *href, const char *query)
{
    if (!query)
        return g_strdup(href);
    return g_strconcat(href, strchr(href, '?') ? "&" : "?", query, NULL);
}

json_t *view_follow(page_view *view, const char *href, const char *query)
{
    if (view->error)
        return NULL;
    g_autofree char *address = view_add_query(href, query);
    return dispatch_get(view->request, address, &view->error);
}

char *view_address(const char *resource, const char *name, const char *value)
{
    g_autoptr(json_t) link = hal_link(resource, NULL, name, value, NULL);
    return g_strdup(field_text(link, "href"));
}

/* ---- The frame ---- */

static void put_navigation(page_view *view)
{
    const char *path = view->request->path;
    if (strcmp(path, route_for_resource("new-contact-form")->path) == 0)
        path = route_for_resource("contacts")->path;

    view_put(view, "<nav aria-label='Sections'><ul>\n");
    for (size_t i = 0; i < G_N_ELEMENTS(SECTIONS); i++) {
        g_autofree char *href =
            view_address(SECTIONS[i].resource, SECTIONS[i].parameter, SECTIONS[i].value);
        bool is_here = g_str_has_prefix(path, route_for_resource(SECTIONS[i].resource)->path);
        view_put(view, "<li><a href='%s' aria-current='%s'>%s</a></li>\n", href,
                 is_here ? "true" : "false", SECTIONS[i].label);
    }
    view_put(view, "</ul></nav>\n");
}

static void put_top(page_view *view, const char *title)
{
    view_put(view,
             "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
             "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
             "<title>%s%s - govmark</title>\n<link rel=\"icon\" href=\"%s\">\n",
             view->request->status >= HTTP_BAD_REQUEST ? "Error: " : "", title, ICON);
    if (view->refresh_seconds)
        view_put(view, "<meta http-equiv=\"refresh\" content=\"%u\">\n", view->refresh_seconds);

    /* Inline, and allowed by its hash, so that even a refusal for want of the token is styled. */
    g_string_append_printf(view->out, "<style>%s</style>\n", view->request->server->stylesheet);

    g_autofree char *home = view_address("root", NULL, NULL);
    view_put(view,
             "</head>\n<body class='app'>\n"
             "<a class='app-skip' href='#app-main'>Skip to main content</a>\n"
             "<header class='app-header'><div class='app-width'>\n"
             "<a class='app-name' href='%s'>govmark</a>\n",
             home);
    put_navigation(view);
    view_put(view, "</div></header>\n<main id='app-main' class='app-width app-main'>\n");
}

static void put_bottom(page_view *view)
{
    g_autofree char *openapi = view_address("service-desc", NULL, NULL);
    g_autofree char *metrics = view_address("metrics", NULL, NULL);
    view_put(
        view,
        "</main>\n<footer class='app-footer'><div class='app-width'>\n"
        "<span>govmark %s%s</span> <a href='%s'>OpenAPI document</a> <a href='%s'>Metrics</a>\n"
        "</div></footer>\n</body>\n</html>\n",
        govmark_version(), view_can_write(view) ? "" : ", read-only", openapi, metrics);
}

char *view_render(http_request *request, route_page *show, json_t *resource, govmark_error **error)
{
    g_autoptr(GString) content = g_string_new(NULL);
    page_view view = {request, content};
    show(&view, resource);
    g_autofree char *title = view.title;
    if (view.error) {
        error_propagate(error, view.error);
        return NULL;
    }

    if (view.redirect) {
        request->status = HTTP_SEE_OTHER;
        request->location = view.redirect;
    }
    view.out = g_string_new(NULL);
    put_top(&view, title);
    g_string_append_len(view.out, content->str, (gssize)content->len);
    put_bottom(&view);
    return g_string_free(view.out, FALSE);
}
