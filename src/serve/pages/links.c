/* A page's expanded links, as a tree that can be walked. */
#include "serve/pages/pages.h"

static void put_item(page_view *view, const json_t *item)
{
    g_autoptr(json_t) link =
        hal_link("expanded-links", text_or(item, "content_id", ""), "locale", hal_locale(item),
                 "with_drafts", request_value(view->request, "with_drafts"), NULL);
    view_put(view, "<a href='%s' lang='%s'>%s</a><p class='app-aside'>%s</p>\n",
             field_text(link, "href"), text_or(item, "locale", "en"),
             text_or(item, "title", "Untitled"), text_or(item, "base_path", "No address"));
}

static void put_tree(page_view *view, json_t *links)
{
    if (!json_object_size(links))
        return;

    const char *link_type;
    json_t *items;
    view_put(view, "<dl class='app-tree'>\n");
    json_object_foreach (links, link_type, items) {
        view_put(view, "<dt><code>%s</code></dt>\n", link_type);
        size_t i;
        json_t *item;
        json_array_foreach (items, i, item) {
            view_put(view, "<dd>");
            put_item(view, item);
            put_tree(view, json_object_get(item, "links"));
            view_put(view, "</dd>\n");
        }
    }
    view_put(view, "</dl>\n");
}

/* A page is among its own translations, if it can be shown at all. */
static const json_t *find_self(const json_t *links, const char *locale)
{
    size_t i;
    json_t *translation;
    json_array_foreach (json_object_get(links, "available_translations"), i, translation)
        if (field_is(translation, "locale", locale))
            return translation;
    return NULL;
}

void page_expanded_links(page_view *view, json_t *resource)
{
    json_t *links = json_object_get(resource, "expanded_links");
    const json_t *self = find_self(links, field_text(resource, "locale"));
    view_heading(view,
                 request_flag(view->request, "with_drafts") ? "Expanded links, with drafts"
                                                            : "Expanded links",
                 text_or(self, "title", field_text(resource, "content_id")),
                 field_text(self, "locale"));
    if (!json_object_size(links))
        put_empty(view, "This page has no links or editions to show.");
    put_tree(view, links);
    view_put(view, "<p class='app-paging'><a href='%s'>See its editions</a></p>\n",
             hal_href(resource, "versions"));
}
