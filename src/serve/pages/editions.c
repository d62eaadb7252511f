#include "records/languages.h"
#include "render/edition.h"
#include "serve/pages/pages.h"

/* ---- Lists ---- */

/* The tag is for how things stand. That an edition is published is no news of its republishing. */
static void put_edition(page_view *view, const json_t *edition)
{
    const char *state = field_text(edition, "state");
    view_put(view, "<li><div><a href='%s' lang='%s'>%s</a><p class='app-aside'>%s (%s",
             hal_href(edition, "self"), field_text(edition, "locale"),
             text_or(edition, "title", "Untitled"), text_or(edition, "base_path", "No address"),
             state);
    if (field_number(edition, "id"))
        view_put(view, ", edition %ld", (long)field_number(edition, "id"));
    if (hal_locale(edition))
        put_language(view, ", ", hal_locale(edition));
    view_put(view, ")</p></div>");
    put_tag(view, text_or(edition, "republishing", state));
    view_put(view, "</li>\n");
}

void put_editions(page_view *view, const json_t *list, const char *if_empty)
{
    const json_t *editions = hal_embedded(list, "editions");
    if (!json_array_size(editions)) {
        put_empty(view, if_empty);
        return;
    }

    view_put(view, "<ul class='app-list'>\n");
    for (size_t i = 0; i < json_array_size(editions); i++)
        put_edition(view, json_array_get(editions, i));
    view_put(view, "</ul>\n");
}

void put_hosts(page_view *view, const json_t *block)
{
    const char *href = hal_href(block, "hosts");
    g_autoptr(json_t) hosts = href ? view_follow(view, href, "limit=10") : NULL;
    if (!json_array_size(hal_embedded(hosts, "editions")))
        return;
    view_put(view, "<section><h2>Embedded as a content block</h2>\n<p class='app-aside app-field'>"
                   "The Publishing API refreshes these pages itself.</p>\n");
    put_editions(view, hosts, NULL);
    put_more(view, hosts, href, "See all the pages");
    view_put(view, "</section>\n");
}

/* NULL if the list is of every edition. */
static char *describe_filter(const http_request *request)
{
    const char *contact = request_value(request, "contact");
    const char *edition = request_value(request, "edition");
    const char *block = request_value(request, "block");
    if (contact)
        return g_strconcat("Pages that embed contact ", contact, NULL);
    if (edition)
        return g_strconcat("Pages that link to edition ", edition, NULL);
    if (block)
        return g_strconcat("Pages that embed content block ", block, NULL);
    return request_value(request, "content_id") ? g_strdup("Editions of one document") : NULL;
}

void page_editions(page_view *view, json_t *list)
{
    g_autofree char *title = describe_filter(view->request);
    view_heading(view, NULL, title ? title : "Editions", NULL);
    if (!title)
        put_search(view, "editions", "By title, address, number or content id");
    put_editions(view, list,
                 request_value(view->request, "q") ? "No edition matches that search."
                                                   : "There are none.");
    put_paging(view, list);
}

/* ---- One edition ---- */

static void put_preview(page_view *view, const json_t *edition)
{
    const json_t *fields = hal_embedded(edition, "fields");
    view_put(view, "<section><h2>Preview</h2>\n");
    if (!json_array_size(fields))
        put_empty(view, "This edition has no govspeak.");

    size_t i;
    json_t *field;
    json_array_foreach (fields, i, field) {
        view_put(view, "<p class='app-aside app-field'><code>%s</code></p>\n",
                 field_text(field, "pointer"));
        put_findings(view, json_object_get(field, "warnings"));
        view_put_govspeak(view, field_text(field, "html"), field_text(edition, "locale"));
    }
    view_put(view, "</section>\n");
}

static void put_facts(page_view *view, const json_t *edition)
{
    view_put(view, "<section><h2>About</h2>\n<dl class='app-facts'>\n<div><dt>State</dt><dd>");
    put_tag(view, field_text(edition, "state"));
    if (field_text(edition, "republishing")) {
        view_put(view, "</dd></div>\n<div><dt>Republishing</dt><dd>");
        put_tag(view, field_text(edition, "republishing"));
    }
    view_put(view, "</dd></div>\n");
    put_fact(view, "Address", field_text(edition, "base_path"), false);
    g_autofree char *language = language_name(field_text(edition, "locale"));
    put_fact(view, "Language", language, false);
    put_fact(view, "Content id", field_text(edition, "content_id"), true);
    put_fact(view, "Access", json_object_get(edition, "access_limited") ? "Limited" : NULL, false);
    view_put(view,
             "<div><dt>See also</dt><dd><a href='%s'>Other editions</a>, "
             "<a href='%s'>expanded links</a></dd></div>\n</dl></section>\n",
             hal_href(edition, "versions"), hal_href(edition, "expanded-links"));
}

static char *name_dependency(const json_t *dependency)
{
    g_autofree char *key = hal_key(dependency);
    if (field_is(dependency, "type", "content_block"))
        return g_strconcat("Content block ", text_or(dependency, "alias", key), NULL);
    if (field_is(dependency, "type", "contact"))
        return g_strconcat("Contact ", key, NULL);
    return g_strconcat(field_number(dependency, "id") ? "Edition " : "Page ", key, NULL);
}

static void put_dependency(page_view *view, const json_t *dependency)
{
    g_autofree char *name = name_dependency(dependency);
    bool is_found = field_is(dependency, "status", "found");
    if (is_found || field_is(dependency, "status", "not-live"))
        view_put(view, "<li><div><a href='%s'>%s</a>", hal_href(dependency, "self"),
                 text_or(dependency, "title", name));
    else
        view_put(view, "<li><div>%s", name);
    if (field_present(dependency, "title"))
        view_put(view, "<p class='app-aside'>%s</p>", name);
    view_put(view, "</div>");
    if (!is_found)
        put_tag(view, field_text(dependency, "status"));
    view_put(view, "</li>\n");
}

static void put_dependencies(page_view *view, const json_t *edition)
{
    const json_t *dependencies = hal_embedded(edition, "dependencies");
    view_put(view, "<section><h2>Depends on</h2>\n");
    if (json_array_size(dependencies)) {
        view_put(view, "<ul class='app-list'>\n");
        for (size_t i = 0; i < json_array_size(dependencies); i++)
            put_dependency(view, json_array_get(dependencies, i));
        view_put(view, "</ul>\n");
    } else {
        put_empty(view, edition_get_stage(edition) == STAGE_NONE
                            ? "Nothing, since this edition is never sent."
                            : "It embeds nothing and links to no edition.");
    }
    view_put(view, "</section>\n");
}

void page_edition(page_view *view, json_t *edition)
{
    long number = (long)field_number(edition, "id");
    g_autofree char *caption = number ? g_strdup_printf("Edition %ld", number) : g_strdup("Page");
    view_heading(view, caption, text_or(edition, "title", "Untitled"),
                 field_text(edition, "locale"));
    view_put(view, "<div class='app-columns app-wide-first'>\n");
    put_preview(view, edition);
    view_put(view, "<div>\n");
    put_facts(view, edition);
    put_dependencies(view, edition);
    put_hosts(view, edition);

    const char *href = hal_href(edition, "dependents");
    g_autoptr(json_t) dependents = view_follow(view, href, "limit=10");
    view_put(view, "<section><h2>Linked from</h2>\n");
    put_editions(view, dependents, "No page's text links here.");
    put_more(view, dependents, href, "See all the pages");
    view_put(view, "</section>\n");

    put_recent_history(view, hal_href(edition, "history"), "It has not been republished.");
    view_put(view, "</div>\n</div>\n");
}
