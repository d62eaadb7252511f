/* The question before jobs are retried, dropped or forced, and the way back afterwards. */
#include "serve/pages/pages.h"

static const struct {
    const char *action, *verb, *consequence, *button_class;
} QUESTIONS[] = {
    {"retry", "Retry", "govmark will look at each page again, and send it if that is safe.", ""},
    {"drop", "Drop",
     "A dropped page stays as it is, out of date, until something else changes it or someone "
     "republishes it.",
     "app-danger"},
    {"force", "Force",
     "govmark will send its own copy in place of what the Publishing API has. Anyone else's draft "
     "or newer text there will be overwritten.",
     "app-danger"},
};

static void put_question(page_view *view, const json_t *result, size_t which)
{
    const json_t *jobs = hal_embedded(result, "queue");
    json_int_t count = field_number(result, "count");
    g_autofree char *pages = count_of(count, "page");
    g_autofree char *title = g_strdup_printf("%s %s?", QUESTIONS[which].verb, pages);
    view_put(view, "<div class='app-reading'>\n");
    view_heading(view, "Queue", title, NULL);
    put_warning(view, QUESTIONS[which].consequence);
    put_jobs(view, jobs, NULL, false);

    g_autofree char *rest = count_of(count - (json_int_t)json_array_size(jobs), "more page");
    if ((size_t)count > json_array_size(jobs))
        view_put(view, "<p>And %s.</p>\n", rest);

    view_open_form(view, hal_href(result, "confirm"), "app-submit");
    view_put(
        view, "<button class='%s'>Yes, %s %s</button>\n<a href='%s'>Cancel</a>\n</form></div>\n",
        QUESTIONS[which].button_class, QUESTIONS[which].action, pages, hal_href(result, "queue"));
}

void page_queue_action(page_view *view, json_t *result)
{
    if (!hal_href(result, "confirm")) {
        const char *deed = field_number(result, "count") ? field_text(result, "action") : NULL;
        g_autofree char *queue = view_address("queue", "done", deed);
        view_redirect(view, queue);
        return;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(QUESTIONS); i++)
        if (field_is(result, "action", QUESTIONS[i].action))
            put_question(view, result, i);
}
