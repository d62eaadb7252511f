/* The queue and the history. */
#include "serve/pages/pages.h"

/* A link to the page or the link set that a row is about. */
static void put_subject(page_view *view, const json_t *row)
{
    const char *name =
        text_or(row, "title", text_or(row, "base_path", text_or(row, "content_id", "")));
    if (hal_href(row, "edition"))
        view_put(view, "<a href='%s'>%s</a>", hal_href(row, "edition"), name);
    else
        view_put(view, "<a href='%s'>Links of %s</a>", hal_href(row, "expanded-links"), name);
}

/* ---- The queue ---- */

static void put_fault(page_view *view, const json_t *queue)
{
    if (field_text(queue, "fault"))
        view_put(view,
                 "<p class='app-notice' data-word='error'><strong>Nothing can be sent:</strong> "
                 "%s</p>\n",
                 field_text(queue, "fault"));
}

void put_queue_state(page_view *view, const json_t *queue)
{
    static const char *const statuses[][2] = {
        {"waiting", "Waiting to be sent"},
        {"held", "Held for a person"},
        {"failed", "Failed"},
    };
    view_put(view, "<ul class='app-counts'>\n");
    for (size_t i = 0; i < G_N_ELEMENTS(statuses); i++) {
        const char *status = statuses[i][0];
        long count = (long)field_number(queue, status);
        g_autofree char *href = view_address("queue", "status", status);
        view_put(view,
                 "<li><a href='%s' data-word='%s' aria-current='%s'><strong>%ld</strong> %s</a>"
                 "</li>\n",
                 href, count ? status : "none",
                 field_is(view->request->query, "status", status) ? "true" : "false", count,
                 statuses[i][1]);
    }
    view_put(view, "</ul>\n");
    put_fault(view, queue);
}

static void put_job(page_view *view, const json_t *job)
{
    view_put(view, "<li><div>");
    put_subject(view, job);
    if (field_text(job, "reason"))
        view_put(view, "<p class='app-reason'>%s</p>", field_text(job, "reason"));
    view_put(view, "<p class='app-aside'>Queued ");
    put_time(view, text_or(job, "queued_at", ""));
    view_put(view, ": %s</p></div>", text_or(job, "cause", "no cause was given"));
    put_tag(view, field_text(job, "status"));
    view_put(view, "</li>\n");
}

static void put_advice(page_view *view, const json_t *queue)
{
    if (field_number(queue, "waiting") && !json_is_true(json_object_get(queue, "republishing")))
        view_put(view, "<p class='app-notice'>This server is not sending pages. They will wait for "
                       "<code>govmark republish</code>.</p>\n");
    if (field_number(queue, "held") || field_number(queue, "failed"))
        view_put(view, "<p class='app-notice'>Held and failed pages stay until their edition is "
                       "recorded again, or someone runs <code>govmark queue retry</code> or "
                       "<code>govmark queue drop</code>.</p>\n");
}

void page_queue(page_view *view, json_t *queue)
{
    const char *status = request_value(view->request, "status");
    g_autofree char *title = status ? g_strconcat("Queue: ", status, NULL) : g_strdup("Queue");
    view_heading(view, NULL, title, NULL);
    put_queue_state(view, queue);
    put_advice(view, queue);

    const json_t *jobs = hal_embedded(queue, "queue");
    if (json_array_size(jobs)) {
        view_put(view, "<ul class='app-list'>\n");
        for (size_t i = 0; i < json_array_size(jobs); i++)
            put_job(view, json_array_get(jobs, i));
        view_put(view, "</ul>\n");
    } else {
        put_empty(view, status ? "Nothing has that status." : "The queue is empty.");
    }
    put_paging(view, queue);
}

void page_job(page_view *view, json_t *job)
{
    view_heading(view, NULL, "In the queue", NULL);
    view_put(view, "<ul class='app-list'>\n");
    put_job(view, job);
    view_put(view, "</ul>\n");
    put_recent_history(view, hal_href(job, "history"), "It has not been republished.");
}

/* ---- The history ---- */

/* A contact by the title that the change left it with, or else the last that it had. */
static void put_changed_contact(page_view *view, const json_t *entry)
{
    const char *title = field_present(json_object_get(entry, "new"), "title");
    if (title)
        view_put(view, "<a href='%s' lang='%s'>%s</a>", hal_href(entry, "contact"),
                 text_or(entry, "locale", "en"), title);
    else
        view_put(view, "%s", text_or(json_object_get(entry, "old"), "title", "Untitled"));
}

static void put_entry(page_view *view, const json_t *entry)
{
    view_put(view, "<li><div>");
    (hal_href(entry, "contact") ? put_changed_contact : put_subject)(view, entry);
    if (field_text(entry, "changes"))
        view_put(view, "<pre class='app-changes'>%s</pre>", field_text(entry, "changes"));
    if (field_text(entry, "reason"))
        view_put(view, "<p class='app-reason'>%s</p>", field_text(entry, "reason"));

    view_put(view, "<p class='app-aside'>");
    put_time(view, text_or(entry, "at", ""));
    view_put(view, ": %s", text_or(entry, "cause", "no cause was given"));
    if (field_text(entry, "actor"))
        view_put(view, ", by %s", field_text(entry, "actor"));
    view_put(view, "</p></div>");
    put_tag(view, field_text(entry, "outcome"));
    view_put(view, "</li>\n");
}

static void put_history(page_view *view, const json_t *list, const char *if_empty)
{
    const json_t *entries = hal_embedded(list, "history");
    if (!json_array_size(entries)) {
        put_empty(view, if_empty);
        return;
    }
    view_put(view, "<ol class='app-list'>\n");
    for (size_t i = 0; i < json_array_size(entries); i++)
        put_entry(view, json_array_get(entries, i));
    view_put(view, "</ol>\n");
}

void put_recent_history(page_view *view, const char *href, const char *if_empty)
{
    g_autofree char *newest = view_add_query(href, "order=newest");
    g_autoptr(json_t) history = view_follow(view, newest, "limit=8");
    view_put(view, "<section><h2>History</h2>\n");
    put_history(view, history, if_empty);
    put_more(view, history, newest, "See all the history");
    view_put(view, "</section>\n");
}

void page_history(page_view *view, json_t *list)
{
    const char *contact = request_value(view->request, "contact");
    const char *edition = request_value(view->request, "edition");
    g_autofree char *title = contact   ? g_strconcat("History of contact ", contact, NULL)
                             : edition ? g_strconcat("History of edition ", edition, NULL)
                                       : g_strdup("History");
    view_heading(view, request_paging(view->request).newest_first ? "Newest first" : "Oldest first",
                 title, NULL);
    put_history(view, list, "Nothing has been recorded yet.");
    put_paging(view, list);
}

void page_entry(page_view *view, json_t *entry)
{
    view_heading(view, NULL, "From the history", NULL);
    view_put(view, "<ul class='app-list'>\n");
    put_entry(view, entry);
    view_put(view, "</ul>\n");
}
