/* The front page, and the page for a request that failed. */
#include "render/render.h"
#include "serve/pages/pages.h"

static void put_message_counts(page_view *view, json_t *counts)
{
    const char *outcome, *separator = "";
    json_t *count;
    json_object_foreach (counts, outcome, count) {
        g_autofree char *number = count_of(json_integer_value(count), NULL);
        view_put(view, "%s%s&nbsp;%s", separator, number, outcome);
        separator = ", ";
    }
}

static void put_message_queue(page_view *view, const json_t *state)
{
    view_put(view,
             "<section><h2>Message queue</h2>\n<dl class='app-facts'>\n<div><dt>State</dt><dd>");
    put_tag(view, is_set(state, "connected") ? "connected" : "not-connected");
    view_put(view, "</dd></div>\n");
    put_fact(view, "Problem", field_text(state, "error"), false);
    put_fact(view, "Name", field_text(state, "name"), true);

    view_put(view, "<div><dt>Last message</dt><dd>");
    if (field_text(state, "last_message_at"))
        put_time(view, field_text(state, "last_message_at"));
    else
        view_put(view, "None since the server started");
    view_put(view, "</dd></div>\n<div><dt>Messages</dt><dd>");
    put_message_counts(view, json_object_get(state, "messages"));
    view_put(view, "</dd></div>\n</dl></section>\n");
}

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
    if (json_is_object(json_object_get(root, "message_queue")))
        put_message_queue(view, json_object_get(root, "message_queue"));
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
