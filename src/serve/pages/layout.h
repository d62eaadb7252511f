/*
 * What every page is built with. A page is a client of the API: it is given the resource at its
 * address and follows that resource's links for the rest, so it can show nothing that the API
 * lacks.
 */
#ifndef GOVMARK_SERVE_PAGES_LAYOUT_H
#define GOVMARK_SERVE_PAGES_LAYOUT_H

#include "serve/api/hal.h"

struct page_view {
    const http_request *request;
    GString *out;
    char *title;
    govmark_error *error; /* the first link that could not be followed */
};

/* The whole page. It fails only if a link could not be followed. */
char *view_render(const http_request *request, route_page *show, json_t *resource,
                  govmark_error **error);

char *layout_stylesheet(void);

/* Appends markup. Every argument is escaped, so users' text stays text. */
void view_put(page_view *view, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The one way round that: HTML that the renderer has sanitised. */
void view_put_govspeak(page_view *view, const char *html, const char *locale);

/* The page's title and its h1. `caption` and `locale` may be NULL. */
void view_heading(page_view *view, const char *caption, const char *title, const char *locale);

char *view_add_query(const char *href, const char *query);

/* The resource behind a link, or NULL. `query`, if given, is added to the link's own. */
json_t *view_follow(page_view *view, const char *href, const char *query);

/* A resource's address, with one parameter unless `name` is NULL. */
char *view_address(const char *resource, const char *name, const char *value);

#endif
