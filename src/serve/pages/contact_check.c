/* The last look at a change to a contact: before and after, and the pages that it touches. */
#include "records/languages.h"
#include "serve/pages/pages.h"

char *contact_caption(const json_t *contact)
{
    const char *title = field_present(contact, "title"), *locale = hal_locale(contact);
    g_autofree char *language = title && locale ? language_name(locale) : NULL;
    return language ? g_strdup_printf("%s, in %s", title, language) : g_strdup(title);
}

static void put_block(page_view *view, const json_t *form, const char *heading, const char *name)
{
    view_put(view, "<section><h2>%s</h2>\n", heading);
    if (field_present(form, name))
        view_put_govspeak(view, field_text(form, name),
                          field_text(json_object_get(form, "draft"), "locale"));
    else
        put_empty(view, "There is no such contact, so pages show nothing for it.");
    view_put(view, "</section>\n");
}

static void put_pages(page_view *view, const json_t *form)
{
    json_int_t queued = field_number(form, "queued");
    g_autofree char *pages = count_of(queued, "page");
    view_put(view, "<section><h2>%s will be republished</h2>\n", queued ? pages : "No pages");
    if (queued)
        view_put(view, "<p class='app-aside app-field'>Each is marked as it stands before this "
                       "change. A page that is live and has a draft is listed twice.</p>\n");
    put_editions(view, form, "No page shows anything that is changing.");
    if (is_set(form, "truncated")) {
        g_autofree char *key = hal_key(json_object_get(form, "draft"));
        g_autofree char *href = view_address("editions", "contact", key);
        view_put(view,
                 "<p class='app-paging'><a href='%s' target='_blank'>See all the pages that embed "
                 "it (opens in new tab)</a></p>\n",
                 href);
    }
    view_put(view, "</section>\n");
}

static void put_buttons(page_view *view, const json_t *form, bool has_changes)
{
    g_autofree char *pages = count_of(field_number(form, "queued"), "page");
    const char *step = field_text(form, "reverts_to") ? "revert" : "confirm";
    open_contact_form(view, form, "app-submit");
    if (field_number(form, "queued"))
        view_put(view, "<button name='step' value='%s'>Save and republish %s</button>\n", step,
                 pages);
    else if (has_changes)
        view_put(view, "<button name='step' value='%s'>Save</button>\n", step);
    view_put(view,
             "<button name='step' value='edit' class='app-secondary'>Keep editing</button>\n");
    put_cancel(view, form);
    view_put(view, "</form>\n");
}

void put_check_step(page_view *view, const json_t *form)
{
    const char *reverts_to = field_text(form, "reverts_to");
    bool has_changes = field_number(form, "unchanged") == 0;
    g_autofree char *caption = contact_caption(json_object_get(form, "draft"));
    view_heading(view, caption, reverts_to ? "Check before you revert" : "Check your changes",
                 NULL);
    if (reverts_to) {
        view_put(view, "<p class='app-lead'>This puts the contact back as it was before the change "
                       "on ");
        put_time(view, reverts_to);
        view_put(view, ". Any later changes are undone too.</p>\n");
    }

    view_put(view, "<section class='app-reading'><h2>What changes</h2>\n");
    put_changes(view, json_object_get(form, "changes"));
    if (!has_changes)
        put_empty(view, "Nothing. The contact is already like this.");
    if (has_changes && hal_href(form, "contact")) {
        g_autoptr(json_t) contact = view_follow(view, hal_href(form, "contact"), NULL);
        put_other_languages(view, contact);
    }
    view_put(view, "</section>\n");

    if (has_changes) {
        view_put(view, "<div class='app-columns'>\n");
        put_block(view, form, "Before", "before");
        put_block(view, form, "After", "after");
        view_put(view, "</div>\n");
        put_pages(view, form);
    }
    put_buttons(view, form, has_changes);
}
