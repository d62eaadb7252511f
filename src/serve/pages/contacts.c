#include "serve/pages/pages.h"

/* ---- The list ---- */

void put_search(page_view *view)
{
    g_autofree char *action = view_address("contacts", NULL, NULL);
    view_put(view,
             "<form class='app-search' role='search' action='%s'>\n"
             "<label for='app-q'>Search contacts</label>\n"
             "<p id='app-q-hint' class='app-aside'>By name, number, address or id</p>\n"
             "<div><input id='app-q' name='q' type='search' value='%s' "
             "aria-describedby='app-q-hint'>\n<button>Search</button></div>\n</form>\n",
             action, text_or(view->request->query, "q", ""));
}

static void put_contact_row(page_view *view, const json_t *contact)
{
    g_autofree char *key = hal_key(contact);
    view_put(view,
             "<tr><th scope='row'><a href='%s'>%s</a>"
             "<p class='app-aside'><code>[Contact:%s]</code> ",
             hal_href(contact, "self"), text_or(contact, "title", key), key);

    size_t i;
    json_t *locale;
    json_array_foreach (json_object_get(contact, "locales"), i, locale)
        view_put(view, "%s%s", i ? ", " : "in ", json_string_value(locale));
    view_put(view, "</p></th><td class='app-number'>%ld</td></tr>\n",
             (long)field_number(contact, "pages"));
}

void page_contacts(page_view *view, json_t *list)
{
    view_heading(view, NULL, "Contacts", NULL);
    put_search(view);

    const json_t *contacts = hal_embedded(list, "contacts");
    if (json_array_size(contacts)) {
        view_put(view, "<table class='app-table'>\n<thead><tr><th scope='col'>Contact</th>"
                       "<th scope='col' class='app-number'>Pages</th></tr></thead>\n<tbody>\n");
        for (size_t i = 0; i < json_array_size(contacts); i++)
            put_contact_row(view, json_array_get(contacts, i));
        view_put(view, "</tbody>\n</table>\n");
    } else {
        put_empty(view, request_value(view->request, "q") ? "No contact matches that search."
                                                          : "No contacts have been recorded yet.");
    }
    put_paging(view, list);
}

/* ---- One contact ---- */

static void put_translations(page_view *view, const json_t *contact)
{
    size_t i;
    json_t *link;
    view_put(view, "<div><dt>Languages</dt><dd>");
    json_array_foreach (hal_get_link(contact, "translations"), i, link) {
        const char *locale = field_text(link, "hreflang");
        if (field_is(contact, "locale", locale))
            view_put(view, "%s<strong>%s</strong>", i ? ", " : "", locale);
        else
            view_put(view, "%s<a href='%s' hreflang='%s'>%s</a>", i ? ", " : "",
                     field_text(link, "href"), locale, locale);
    }
    view_put(view, "</dd></div>\n");
}

static void put_block(page_view *view, const json_t *contact)
{
    g_autoptr(json_t) block = view_follow(view, hal_href(contact, "preview"), NULL);
    view_put(view, "<section><h2>How it shows</h2>\n");
    view_put_govspeak(view, field_text(block, "html"), field_text(contact, "locale"));

    g_autofree char *key = hal_key(contact);
    g_autofree char *token = g_strdup_printf("[Contact:%s]", key);
    view_put(view, "<dl class='app-facts'>\n");
    put_fact(view, "Embed with", token, true);
    put_fact(view, "Content id", field_text(contact, "content_id"), true);
    put_translations(view, contact);
    view_put(view, "<div><dt>Updated</dt><dd>");
    put_time(view, text_or(contact, "updated_at", ""));
    view_put(view, "</dd></div>\n</dl></section>\n");
}

static void put_dependents(page_view *view, const json_t *contact)
{
    const char *href = hal_href(contact, "dependents");
    g_autoptr(json_t) dependents = view_follow(view, href, "limit=25");
    long pages = (long)field_number(contact, "pages");
    view_put(view, "<section><h2>Embedded in %ld page%s</h2>\n", pages, pages == 1 ? "" : "s");
    if (json_array_size(hal_embedded(dependents, "editions")) > (size_t)pages)
        view_put(view, "<p class='app-aside app-field'>A page that is live and has a draft is "
                       "listed twice.</p>\n");
    put_editions(view, dependents, "No draft or live page embeds this contact.");
    put_more(view, dependents, href, "See all the pages");
    view_put(view, "</section>\n");
}

void page_contact(page_view *view, json_t *contact)
{
    view_heading(view, "Contact", text_or(contact, "title", "Untitled"),
                 field_text(contact, "locale"));
    view_put(view, "<div class='app-columns app-narrow-first'>\n");
    put_block(view, contact);
    view_put(view, "<div>\n");
    put_dependents(view, contact);
    put_recent_history(view, hal_href(contact, "history"), "No changes have been recorded.");
    view_put(view, "</div>\n</div>\n");
}
