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
    char *redirect;           /* where to send the browser instead, or NULL */
    unsigned refresh_seconds; /* 0 for never */
    govmark_error *error;     /* the first link that could not be followed */
};

/* The whole page. It fails only if a link could not be followed. */
char *view_render(http_request *request, route_page *show, json_t *resource, govmark_error **error);

char *layout_stylesheet(void);

/* Appends markup. Every argument is escaped, so users' text stays text. */
void view_put(page_view *view, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The one way round that: HTML that the renderer has sanitised. */
void view_put_govspeak(page_view *view, const char *html, const char *locale);

/* The page's title and its h1. `caption` and `locale` may be NULL. */
void view_heading(page_view *view, const char *caption, const char *title, const char *locale);

/* Opens a box, which the caller closes, for what went wrong. It takes the keyboard's focus. */
void view_open_problem(page_view *view, const char *heading);

/* Whether forms can be sent, which they cannot to a server that has no token. */
bool view_can_write(const page_view *view);

/* Opens a form that POSTs, with the key that shows it to be this server's. */
void view_open_form(page_view *view, const char *action, const char *class);

/* After a write, so that reloading the next page does not write again. */
void view_redirect(page_view *view, const char *href);

/* `query` may be NULL. */
char *view_add_query(const char *href, const char *query);

/* The resource behind a link, or NULL. `query`, if given, is added to the link's own. */
json_t *view_follow(page_view *view, const char *href, const char *query);

/* A resource's address, with one parameter unless `name` is NULL. */
char *view_address(const char *resource, const char *name, const char *value);

#endif
