/* Watching a contact's pages go out. */
#include "serve/pages/pages.h"

static json_int_t count_all(json_t *counts)
{
    json_int_t total = 0;
    const char *state;
    json_t *count;
    json_object_foreach (counts, state, count)
        total += json_integer_value(count);
    return total;
}

static const char *headline(json_t *counts)
{
    json_int_t total = count_all(counts);
    if (total == 0)
        return "No page embeds this contact";
    if (field_number(counts, "waiting"))
        return "Pages are waiting to go out";
    if (field_number(counts, "up-to-date") == total)
        return "Every page is up to date";
    if (field_number(counts, "up-to-date") + field_number(counts, "notified") == total)
        return "The publishing app has been told";
    return "Some pages have not gone out";
}

static void put_counts(page_view *view, const json_t *counts)
{
    static const struct {
        const char *state;
        bool is_in_queue, is_rare;
    } STATES[] = {
        {"up-to-date"},   {"notified", .is_rare = true}, {"waiting", true}, {"held", true},
        {"failed", true}, {"dropped", .is_rare = true},
    };
    view_put(view, "<ul class='app-counts'>\n");
    for (size_t i = 0; i < G_N_ELEMENTS(STATES); i++) {
        json_int_t count = field_number(counts, STATES[i].state);
        g_autofree char *href = count && STATES[i].is_in_queue
                                    ? view_address("queue", "status", STATES[i].state)
                                    : NULL;
        if (count || !STATES[i].is_rare)
            put_count(view, STATES[i].state, count, href, false);
    }
    view_put(view, "</ul>\n");
}

void page_progress(page_view *view, json_t *progress)
{
    json_t *counts = json_object_get(progress, "pages");
    const json_t *contact = hal_get_link(progress, "contact");
    bool is_after_saving = field_is(view->request->query, "done", "save");
    if (is_after_saving)
        put_success(view, "The contact has been saved");
    view_heading(view, field_text(contact, "title"), headline(counts), NULL);
    put_counts(view, counts);

    bool is_waiting = field_number(counts, "waiting") > 0;
    bool is_stuck = field_number(counts, "held") || field_number(counts, "failed");
    if (is_waiting || is_stuck) {
        g_autoptr(json_t) queue = view_follow(view, hal_href(progress, "queue"), "limit=1");
        put_refreshing(view, is_waiting);
        put_queue_notices(view, queue);
    }
    if (is_stuck)
        view_put(view,
                 "<p class='app-notice'>Held and failed pages may show the old contact. "
                 "<a href='%s'>See why in the queue</a>.</p>\n",
                 hal_href(progress, "queue"));
    if (is_after_saving) {
        g_autoptr(json_t) saved = view_follow(view, field_text(contact, "href"), NULL);
        put_other_languages(view, saved);
    }

    put_editions(view, progress, "Put its token in a page's govspeak to show it there.");
    view_put(view,
             "<p class='app-paging'><a href='%s'>Back to the contact</a> "
             "<a href='%s'>See all the pages</a></p>\n",
             field_text(contact, "href"), hal_href(progress, "dependents"));
}
