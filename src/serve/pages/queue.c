/* The queue: its counts, its groups and its jobs. */
#include <string.h>

#include "serve/pages/pages.h"

/* ---- The state of the whole ---- */

void put_queue_notices(page_view *view, const json_t *queue)
{
    if (field_text(queue, "fault"))
        view_put(view,
                 "<p class='app-notice' data-word='error'><strong>Nothing can be sent:</strong> "
                 "%s</p>\n",
                 field_text(queue, "fault"));
    if (field_number(queue, "waiting") && !is_set(queue, "republishing"))
        view_put(view, "<p class='app-notice'>This server is not sending pages. They will wait for "
                       "<code>govmark republish</code>.</p>\n");
    if (field_is(queue, "target", "notify"))
        view_put(view, "<p class='app-notice'>govmark tells the publishing app which pages have "
                       "changed, and the app republishes them.</p>\n");
}

void put_queue_counts(page_view *view, const json_t *queue)
{
    static const char *const STATUSES[] = {"waiting", "held", "failed"};
    view_put(view, "<ul class='app-counts'>\n");
    for (size_t i = 0; i < G_N_ELEMENTS(STATUSES); i++) {
        g_autofree char *href = view_address("queue", "status", STATUSES[i]);
        put_count(view, STATUSES[i], field_number(queue, STATUSES[i]), href,
                  field_is(view->request->query, "status", STATUSES[i]));
    }
    view_put(view, "</ul>\n");
}

/* ---- Jobs ---- */

/* Dropping and forcing cannot be undone, so their buttons lead to a question. */
static void put_actions(page_view *view, const json_t *work, const char *suffix, const char *about)
{
    bool is_held = field_is(work, "status", "held");
    const struct {
        const char *relation, *label, *query;
        bool is_offered;
    } actions[] = {
        {"retry", "Retry", NULL, true},
        {"force", "Force", "dry_run=true", is_held},
        {"drop", "Drop", "dry_run=true", true},
    };
    if (!view_can_write(view))
        return;

    view_put(view, "<div class='app-actions'>\n");
    for (size_t i = 0; i < G_N_ELEMENTS(actions); i++) {
        g_autofree char *label = g_strconcat(actions[i].label, suffix, NULL);
        g_autofree char *href =
            view_add_query(hal_href(work, actions[i].relation), actions[i].query);
        if (actions[i].is_offered)
            put_action_button(view, href, label, about);
    }
    view_put(view, "</div>\n");
}

/* A page that is only waiting its turn needs nothing from anyone. */
static bool is_stuck(const json_t *job)
{
    return !field_is(job, "status", "waiting") || field_text(job, "reason");
}

/* What a reason adds to the heading that it is under, or NULL. */
static const char *rest_of_reason(const char *reason, const json_t *group)
{
    const char *heading = field_text(group, "reason");
    if (!reason || !heading || !g_str_has_prefix(reason, heading))
        return reason;
    const char *rest = reason + strlen(heading);
    rest += strspn(rest, ".: \n");
    return *rest ? rest : NULL;
}

/* `group` is NULL if the job is not under a group's heading. */
static void put_job(page_view *view, const json_t *job, const json_t *group, bool has_actions)
{
    const char *path = field_text(job, "base_path");
    view_put(view, "<li><div>");
    put_subject(view, job);
    if (path && field_present(job, "title"))
        view_put(view, "<p class='app-aside'>%s</p>", path);
    if (!field_text(group, "shared_reason"))
        put_reason(view, rest_of_reason(field_text(job, "reason"), group));
    view_put(view, "<p class='app-aside'>Queued ");
    put_time(view, text_or(job, "queued_at", ""));
    view_put(view, ": %s</p></div>", text_or(job, "cause", "no cause was given"));

    view_put(view, "<div class='app-side'>");
    if (!group)
        put_tag(view, field_text(job, "status"));
    if (has_actions && is_stuck(job))
        put_actions(view, job, "", subject_name(job));
    view_put(view, "</div></li>\n");
}

void put_jobs(page_view *view, const json_t *jobs, const json_t *group, bool has_actions)
{
    view_put(view, "<ul class='app-list'>\n");
    for (size_t i = 0; i < json_array_size(jobs); i++)
        put_job(view, json_array_get(jobs, i), group, has_actions);
    view_put(view, "</ul>\n");
}

/* ---- Groups ---- */

static void put_group_heading(page_view *view, const json_t *group)
{
    g_autofree char *heading = as_sentence(field_text(group, "reason"));
    g_autofree char *pages = count_of(field_number(group, "count"), "page");
    view_put(view, "<p class='app-group-count'>");
    put_tag(view, field_text(group, "status"));
    view_put(view, " %s</p>\n<h2>%s</h2>\n", pages, heading);
    put_reason(view, rest_of_reason(field_text(group, "shared_reason"), group));

    const json_t *first = json_array_get(hal_embedded(group, "queue"), 0);
    if (field_number(group, "count") > 1 && is_stuck(first))
        put_actions(view, group, " all", heading);
}

static void put_groups(page_view *view, const json_t *queue, const json_t *list)
{
    size_t i;
    json_t *group;
    json_array_foreach (hal_embedded(list, "groups"), i, group) {
        const json_t *jobs = hal_embedded(group, "queue");
        g_autofree char *pages = count_of(field_number(group, "count"), "page");
        view_put(view, "<section class='app-group'>\n");
        put_group_heading(view, group);
        put_jobs(view, jobs, group, true);
        if ((size_t)field_number(group, "count") > json_array_size(jobs))
            view_put(view, "<p class='app-paging'><a href='%s'>See all %s</a></p>\n",
                     hal_href(group, "self"), pages);
        view_put(view, "</section>\n");
    }

    g_autofree char *everything = view_add_query(hal_href(queue, "self"), "limit=100");
    if (is_set(list, "truncated"))
        view_put(view,
                 "<p class='app-notice'>There are more reasons than fit here. "
                 "<a href='%s'>See every page, in the order that they were queued</a>.</p>\n",
                 everything);
}

/* ---- The pages ---- */

static void put_deed(page_view *view)
{
    static const char *const DEEDS[][2] = {
        {"retry", "Put back in the queue, to be tried again"},
        {"drop", "Dropped from the queue"},
        {"force", "Put back in the queue, to be sent despite the hold"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(DEEDS); i++)
        if (field_is(view->request->query, "done", DEEDS[i][0]))
            put_success(view, DEEDS[i][1]);
}

static void put_work(page_view *view, const json_t *queue)
{
    const http_request *request = view->request;
    bool is_one_group = request_value(request, "reason") != NULL;
    bool is_paged = request_value(request, "limit") || request_value(request, "cursor");
    bool is_plain_list = is_paged && !is_one_group;
    g_autoptr(json_t) groups =
        is_plain_list ? NULL : view_follow(view, hal_href(queue, "groups"), NULL);
    if (!is_one_group && !is_plain_list) {
        put_groups(view, queue, groups);
        return;
    }

    const json_t *group = json_array_get(hal_embedded(groups, "groups"), 0);
    view_put(view, "<section class='app-group'>\n");
    if (group)
        put_group_heading(view, group);
    put_jobs(view, hal_embedded(queue, "queue"), group, true);
    put_paging(view, queue);
    view_put(view, "</section>\n");
}

void page_queue(page_view *view, json_t *queue)
{
    const char *status = request_value(view->request, "status");
    g_autofree char *title = status ? g_strconcat("Queue: ", status, NULL) : g_strdup("Queue");
    put_deed(view);
    view_heading(view, NULL, title, NULL);
    put_queue_counts(view, queue);
    put_refreshing(view, field_number(queue, "waiting") > 0);
    put_queue_notices(view, queue);

    if (json_array_size(hal_embedded(queue, "queue")))
        put_work(view, queue);
    else
        put_empty(view, status ? "There is no such work in the queue." : "The queue is empty.");
}

void page_job(page_view *view, json_t *job)
{
    view_heading(view, NULL, "In the queue", NULL);
    view_put(view, "<section><ul class='app-list'>\n");
    put_job(view, job, NULL, true);
    view_put(view, "</ul></section>\n");
    put_recent_history(view, hal_href(job, "history"), "It has not been republished.");
}
