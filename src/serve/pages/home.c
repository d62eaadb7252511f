/* The front page, and the page for a request that failed. */
#include "render/render.h"
#include "serve/pages/pages.h"

void page_home(page_view *view, json_t *root)
{
    view_heading(view, NULL, "See what a change will touch", NULL);
    view_put(view, "<p class='app-lead'>Find a contact to see the pages that embed it. "
                   "When it changes, those pages are republished.</p>\n");
    put_contact_search(view);

    g_autoptr(json_t) queue = view_follow(view, hal_href(root, "queue"), "limit=1");
    view_put(view, "<section><h2>Queue</h2>\n");
    put_queue_counts(view, queue);
    put_queue_notices(view, queue);
    view_put(view, "</section>\n");
    put_recent_history(view, hal_href(root, "history"), "Nothing has been recorded yet.");
}

/* A preview's relative links lead here, though they were written for the public site. */
static void put_public_link(page_view *view)
{
    g_autofree char *root = website_root();
    g_autofree char *path = request_printable(view->request->path);
    if (*path == '/')
        view_put(view, "<p>If you followed a link in a preview, try <a href='%s%s'>%s%s</a>.</p>\n",
                 root, path, root, path);
}

void page_problem(page_view *view, json_t *problem)
{
    g_autofree char *caption = g_strdup_printf("Error %d", (int)field_number(problem, "status"));
    g_autofree char *detail = as_sentence(field_text(problem, "detail"));
    view_heading(view, caption, field_text(problem, "title"), NULL);
    view_put(view, "<p class='app-lead'>%s.</p>\n", detail);
    if (field_number(problem, "status") == HTTP_NOT_FOUND && !view->request->route)
        put_public_link(view);

    const http_route *route = view->request->route;
    if (route && route_takes_forms(route))
        view_put(view,
                 "<p>Nothing has been changed. Use your browser's Back button to return.</p>\n");
}
