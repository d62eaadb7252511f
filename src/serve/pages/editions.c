#include "render/edition.h"
#include "serve/pages/pages.h"

/* ---- Lists ---- */

void put_editions(page_view *view, const json_t *list, const char *if_empty)
{
    const json_t *editions = hal_embedded(list, "editions");
    if (!json_array_size(editions)) {
        put_empty(view, if_empty);
        return;
    }

    size_t i;
    json_t *edition;
    view_put(view, "<ul class='app-list'>\n");
    json_array_foreach (editions, i, edition) {
        view_put(view,
                 "<li><div><a href='%s' lang='%s'>%s</a>"
                 "<p class='app-aside'>%s (edition %ld, %s)</p></div>",
                 hal_href(edition, "self"), field_text(edition, "locale"),
                 text_or(edition, "title", "Untitled"), text_or(edition, "base_path", "No address"),
                 (long)field_number(edition, "id"), field_text(edition, "locale"));
        put_tag(view, field_text(edition, "state"));
        view_put(view, "</li>\n");
    }
    view_put(view, "</ul>\n");
}

static char *describe_filter(const http_request *request)
{
    const char *contact = request_value(request, "contact");
    const char *edition = request_value(request, "edition");
    if (contact)
        return g_strconcat("Pages that embed contact ", contact, NULL);
    if (edition)
        return g_strconcat("Pages that link to edition ", edition, NULL);
    return g_strdup(request_value(request, "content_id") ? "Editions of one document" : "Editions");
}

void page_editions(page_view *view, json_t *list)
{
    g_autofree char *title = describe_filter(view->request);
    view_heading(view, NULL, title, NULL);
    put_editions(view, list, "There are none.");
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
    view_put(view, "</dd></div>\n");
    put_fact(view, "Address", field_text(edition, "base_path"), false);
    put_fact(view, "Language", field_text(edition, "locale"), false);
    put_fact(view, "Content id", field_text(edition, "content_id"), true);
    put_fact(view, "Access", json_object_get(edition, "access_limited") ? "Limited" : NULL, false);
    view_put(view,
             "<div><dt>See also</dt><dd><a href='%s'>Other editions</a>, "
             "<a href='%s'>expanded links</a></dd></div>\n</dl></section>\n",
             hal_href(edition, "versions"), hal_href(edition, "expanded-links"));
}

static void put_dependency(page_view *view, const json_t *dependency)
{
    g_autofree char *key = hal_key(dependency);
    g_autofree char *name =
        g_strconcat(field_is(dependency, "type", "contact") ? "Contact " : "Edition ", key, NULL);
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
                            : "It embeds no contact and links to no edition.");
    }
    view_put(view, "</section>\n");
}

void page_edition(page_view *view, json_t *edition)
{
    g_autofree char *caption = g_strdup_printf("Edition %ld", (long)field_number(edition, "id"));
    view_heading(view, caption, text_or(edition, "title", "Untitled"),
                 field_text(edition, "locale"));
    view_put(view, "<div class='app-columns app-wide-first'>\n");
    put_preview(view, edition);
    view_put(view, "<div>\n");
    put_facts(view, edition);
    put_dependencies(view, edition);

    const char *href = hal_href(edition, "dependents");
    g_autoptr(json_t) dependents = view_follow(view, href, "limit=10");
    view_put(view, "<section><h2>Linked from</h2>\n");
    put_editions(view, dependents, "No page's text links here.");
    put_more(view, dependents, href, "See all the pages");
    view_put(view, "</section>\n");

    put_recent_history(view, hal_href(edition, "history"), "It has not been republished.");
    view_put(view, "</div>\n</div>\n");
}
