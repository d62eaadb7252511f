#include "serve/pages/pages.h"

/* ---- The list ---- */

void put_contact_search(page_view *view)
{
    put_search(view, "contacts", "By name, phone number, address or id");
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
        put_language(view, i ? ", " : "in ", json_string_value(locale));
    g_autofree char *pages = count_of(field_number(contact, "pages"), NULL);
    view_put(view, "</p></th><td class='app-number'>%s</td></tr>\n", pages);
}

void page_contacts(page_view *view, json_t *list)
{
    view_heading(view, NULL, "Contacts", NULL);
    put_contact_search(view);
    g_autofree char *form = view_address("new-contact-form", NULL, NULL);
    if (view_can_write(view))
        view_put(view,
                 "<p class='app-submit'><a class='app-button app-secondary' href='%s'>Add a "
                 "contact</a></p>\n",
                 form);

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

/* Links to the languages that the contact is in, other than this one. */
static void put_translations(page_view *view, const json_t *contact, const char *separator)
{
    size_t i;
    json_t *link;
    json_array_foreach (hal_get_link(contact, "translations"), i, link) {
        const char *locale = field_text(link, "hreflang");
        if (field_is(contact, "locale", locale))
            continue;
        view_put(view, "%s<a href='%s' hreflang='%s'>", separator, field_text(link, "href"),
                 locale);
        put_language(view, "", locale);
        view_put(view, "</a>");
        separator = ", ";
    }
}

/* Each translation has its own copy of the phone numbers, which is easily forgotten. */
void put_other_languages(page_view *view, const json_t *contact)
{
    if (json_array_size(hal_get_link(contact, "translations")) < 2)
        return;
    view_put(view, "<p class='app-notice' data-word='warning'>This change is only in ");
    put_language(view, "", field_text(contact, "locale"));
    put_translations(view, contact, ". You may need to make it in ");
    view_put(view, " too.</p>\n");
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
    const json_t *meant = hal_get_link(contact, "by-content-id");
    if (meant)
        view_put(view,
                 "<div><dt>Shared</dt><dd>Other contacts have that content id. By itself, it means "
                 "<a href='%s'>%s</a>.</dd></div>\n",
                 field_text(meant, "href"), text_or(meant, "title", "Untitled"));
    view_put(view, "<div><dt>Languages</dt><dd>");
    put_language(view, "", field_text(contact, "locale"));
    put_translations(view, contact, ", ");
    view_put(view, "</dd></div>\n<div><dt>Updated</dt><dd>");
    put_time(view, text_or(contact, "updated_at", ""));
    view_put(view, "</dd></div>\n</dl></section>\n");
}

static void put_dependents(page_view *view, const json_t *contact)
{
    const char *href = hal_href(contact, "dependents");
    g_autoptr(json_t) dependents = view_follow(view, href, "limit=25");
    json_int_t pages = field_number(contact, "pages");
    g_autofree char *count = count_of(pages, "page");
    view_put(view, "<section><h2>Embedded in %s</h2>\n", count);
    if (json_array_size(hal_embedded(dependents, "editions")) > (size_t)pages)
        view_put(view, "<p class='app-aside app-field'>A page that is live and has a draft is "
                       "listed twice.</p>\n");
    put_editions(view, dependents, "No draft or live page embeds this contact.");
    put_more(view, dependents, href, "See all the pages");
    if (pages)
        view_put(view, "<p class='app-paging'><a href='%s'>See how many are up to date</a></p>\n",
                 hal_href(contact, "progress"));
    view_put(view, "</section>\n");
}

void page_contact(page_view *view, json_t *contact)
{
    view_heading(view, "Contact", text_or(contact, "title", "Untitled"),
                 field_text(contact, "locale"));
    if (view_can_write(view))
        view_put(view,
                 "<p class='app-submit'><a class='app-button' href='%s'>Edit contact</a> "
                 "<a href='%s'>Add a translation</a></p>\n",
                 hal_href(contact, "edit-form"), hal_href(contact, "translation-form"));
    view_put(view, "<div class='app-columns app-narrow-first'>\n");
    put_block(view, contact);
    view_put(view, "<div>\n");
    put_dependents(view, contact);
    put_hosts(view, contact);
    put_recent_history(view, hal_href(contact, "history"), "No changes have been recorded.");
    view_put(view, "</div>\n</div>\n");
}
