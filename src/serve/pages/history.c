/* The history, whole or as the last few entries about something. */
#include "serve/pages/pages.h"

const char *subject_name(const json_t *row)
{
    return text_or(row, "title", text_or(row, "base_path", text_or(row, "content_id", "")));
}

void put_subject(page_view *view, const json_t *row)
{
    if (hal_href(row, "edition"))
        view_put(view, "<a href='%s'>%s</a>", hal_href(row, "edition"), subject_name(row));
    else
        view_put(view, "<a href='%s'>Links of %s</a>", hal_href(row, "expanded-links"),
                 subject_name(row));
}

void put_changes(page_view *view, const json_t *changes)
{
    if (!json_array_size(changes))
        return;

    size_t i;
    json_t *change;
    view_put(view, "<dl class='app-changes'>\n");
    json_array_foreach (changes, i, change) {
        const char *old = field_text(change, "old"), *new = field_text(change, "new");
        view_put(view, "<div><dt>%s</dt>\n", field_text(change, "field"));
        if (old)
            view_put(view, "<dd><span>%s</span> <del dir='auto'>%s</del></dd>\n",
                     new ? "From" : "Removed", old);
        if (new)
            view_put(view, "<dd><span>%s</span> <ins dir='auto'>%s</ins></dd>\n",
                     old ? "To" : "Added", new);
        view_put(view, "</div>\n");
    }
    view_put(view, "</dl>\n");
}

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

static void put_revert(page_view *view, const json_t *entry)
{
    const char *title = text_or(json_object_get(entry, "old"), "title", "");
    g_autofree char *about = g_strdup_printf("%s, %s", title, text_or(entry, "at", ""));
    put_action_button(view, hal_href(entry, "revert"), "Revert", about);
}

static void put_entry(page_view *view, const json_t *entry)
{
    bool is_contact = field_is(entry, "kind", "contact");
    bool had_contact = json_is_object(json_object_get(entry, "old"));
    bool has_contact = json_is_object(json_object_get(entry, "new"));
    view_put(view, "<li><div>");
    (is_contact ? put_changed_contact : put_subject)(view, entry);
    if (is_contact && hal_locale(entry))
        put_language(view, ", in ", hal_locale(entry));
    if (is_contact && had_contact && has_contact)
        put_changes(view, json_object_get(entry, "fields"));
    put_reason(view, field_text(entry, "reason"));

    view_put(view, "<p class='app-aside'>");
    put_time(view, text_or(entry, "at", ""));
    view_put(view, ": %s", text_or(entry, "cause", "no cause was given"));
    if (field_text(entry, "actor"))
        view_put(view, ", by %s", field_text(entry, "actor"));
    view_put(view, "</p></div><div class='app-side'>");
    put_tag(view, field_text(entry, "outcome"));
    if (hal_href(entry, "revert") && view_can_write(view))
        put_revert(view, entry);
    view_put(view, "</div></li>\n");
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
