#include "serve/pages/pages.h"

enum { MAX_FINDINGS_SHOWN = 100 };

const char *text_or(const json_t *row, const char *field, const char *otherwise)
{
    const char *text = field_present(row, field);
    return text ? text : otherwise;
}

void put_tag(page_view *view, const char *word)
{
    g_autofree char *label = g_strdelimit(g_strdup(word), "-_", ' ');
    *label = g_ascii_toupper(*label);
    view_put(view, "<span class='app-tag' data-word='%s'>%s</span>", word, label);
}

void put_time(page_view *view, const char *time)
{
    g_autoptr(GDateTime) parsed = g_date_time_new_from_iso8601(time, NULL);
    g_autofree char *words = parsed ? g_date_time_format(parsed, "%-d %B %Y, %H:%M UTC") : NULL;
    view_put(view, "<time datetime='%s'>%s</time>", time, words ? words : time);
}

void put_fact(page_view *view, const char *term, const char *value, bool is_code)
{
    if (value && is_code)
        view_put(view, "<div><dt>%s</dt><dd><code>%s</code></dd></div>\n", term, value);
    else if (value)
        view_put(view, "<div><dt>%s</dt><dd>%s</dd></div>\n", term, value);
}

void put_empty(page_view *view, const char *message)
{
    view_put(view, "<p class='app-empty'>%s</p>\n", message);
}

void put_paging(page_view *view, const json_t *list)
{
    const char *first = hal_href(list, "first"), *next = hal_href(list, "next");
    if (!first && !next)
        return;
    view_put(view, "<nav class='app-paging' aria-label='More of this list'>\n");
    if (first)
        view_put(view, "<a href='%s'>Back to the start</a>\n", first);
    if (next)
        view_put(view, "<a href='%s' rel='next'>Next page</a>\n", next);
    view_put(view, "</nav>\n");
}

void put_more(page_view *view, const json_t *list, const char *href, const char *label)
{
    if (hal_href(list, "next"))
        view_put(view, "<p class='app-paging'><a href='%s'>%s</a></p>\n", href, label);
}

void put_findings(page_view *view, const json_t *findings)
{
    size_t count = json_array_size(findings), shown = MIN(count, MAX_FINDINGS_SHOWN);
    if (!count)
        return;

    view_put(view, "<ul class='app-list' aria-label='Findings'>\n");
    for (size_t i = 0; i < shown; i++) {
        const json_t *finding = json_array_get(findings, i);
        view_put(view,
                 "<li><div><p class='app-reason'>%s</p>"
                 "<p class='app-aside'>Line %d, column %d: <code>%s</code>",
                 text_or(finding, "message", ""), (int)field_number(finding, "line"),
                 (int)field_number(finding, "column"), text_or(finding, "rule", ""));
        view_put(view, "</p></div>");
        put_tag(view, text_or(finding, "severity", "warning"));
        view_put(view, "</li>\n");
    }
    if (shown < count)
        view_put(view, "<li>And %zu more.</li>\n", count - shown);
    view_put(view, "</ul>\n");
}
