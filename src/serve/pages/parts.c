#include <string.h>

#include "records/languages.h"
#include "serve/pages/pages.h"

enum { MAX_FINDINGS_SHOWN = 100, BUSY_REFRESH_SECONDS = 5, IDLE_REFRESH_SECONDS = 30 };

/* ---- Words ---- */

bool is_set(const json_t *row, const char *field)
{
    return json_is_true(json_object_get(row, field));
}

char *count_of(json_int_t count, const char *noun)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%jd", (intmax_t)count);
    for (gssize at = (gssize)text->len - 3; at > 0; at -= 3)
        g_string_insert_c(text, at, ',');
    if (noun)
        g_string_append_printf(text, " %s%s", noun, count == 1 ? "" : "s");
    return g_string_free(text, FALSE);
}

char *as_sentence(const char *message)
{
    char *sentence = g_strdup(message);
    bool begins_with_word = message[strspn(message, G_CSET_a_2_z)] == ' ';
    if (begins_with_word && !g_str_has_prefix(message, "govmark "))
        *sentence = g_ascii_toupper(*sentence);
    return sentence;
}

const char *text_or(const json_t *row, const char *field, const char *otherwise)
{
    const char *text = field_present(row, field);
    return text ? text : otherwise;
}

static char *label_for_word(const char *word)
{
    char *label = g_strdelimit(g_strdup(word), "-_", ' ');
    *label = g_ascii_toupper(*label);
    return label;
}

/* ---- Small things ---- */

void put_tag(page_view *view, const char *word)
{
    g_autofree char *label = label_for_word(word);
    view_put(view, "<span class='app-tag' data-word='%s'>%s</span>", word, label);
}

void put_language(page_view *view, const char *prefix, const char *locale)
{
    g_autofree char *name = language_name(locale);
    view_put(view, "%s%s", prefix, name);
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

void put_count(page_view *view, const char *state, json_int_t count, const char *href,
               bool is_current)
{
    g_autofree char *number = count_of(count, NULL);
    g_autofree char *label = label_for_word(state);
    view_put(view, "<li data-word='%s'>", count ? state : "none");
    if (href)
        view_put(view, "<a href='%s' aria-current='%s'><strong>%s</strong> <span>%s</span></a>",
                 href, is_current ? "true" : "false", number, label);
    else
        view_put(view, "<div><strong>%s</strong> <span>%s</span></div>", number, label);
    view_put(view, "</li>\n");
}

void put_reason(page_view *view, const char *reason)
{
    g_autofree char *sentence = reason ? as_sentence(reason) : NULL;
    if (sentence)
        view_put(view, "<p class='app-reason'>%s</p>", sentence);
}

void put_success(page_view *view, const char *message)
{
    view_put(view, "<p class='app-success' role='status'>%s</p>\n", message);
}

void put_warning(page_view *view, const char *message)
{
    view_put(view, "<p class='app-notice' data-word='warning'><strong>%s</strong></p>\n", message);
}

void put_empty(page_view *view, const char *message)
{
    view_put(view, "<p class='app-empty'>%s</p>\n", message);
}

/* ---- Controls ---- */

void put_action_button(page_view *view, const char *href, const char *label, const char *about)
{
    view_open_form(view, href, "app-action");
    view_put(
        view,
        "<button class='app-secondary'>%s<span class='app-unseen'>: %s</span></button></form>\n",
        label, about);
}

/* A reload loses a screen reader's place, so there must be a way to stop it. */
void put_refreshing(page_view *view, bool is_busy)
{
    const http_request *request = view->request;
    bool is_paused = request_flag(request, "paused");
    g_autoptr(json_t) query = json_copy(request->query);
    json_object_del(query, "done");
    json_object_set_new(query, "paused", is_paused ? json_null() : json_string("true"));
    g_autofree char *toggle = route_expand(request->route, request->id, query);

    if (is_paused) {
        view_put(
            view,
            "<p class='app-refreshing'>Updates are paused. <a href='%s'>Resume updates</a></p>\n",
            toggle);
        return;
    }
    view->refresh_seconds = is_busy ? BUSY_REFRESH_SECONDS : IDLE_REFRESH_SECONDS;
    view_put(view,
             "<p class='app-refreshing'>This page updates every %u seconds. "
             "<a href='%s'>Pause updates</a></p>\n",
             view->refresh_seconds, toggle);
}

void put_search(page_view *view, const char *resource, const char *hint)
{
    g_autofree char *action = view_address(resource, NULL, NULL);
    view_put(view,
             "<form class='app-search' role='search' action='%s'>\n"
             "<label for='app-q'>Search %s</label>\n"
             "<p id='app-q-hint' class='app-aside'>%s</p>\n"
             "<div><input id='app-q' name='q' type='search' value='%s' "
             "aria-describedby='app-q-hint'>\n<button>Search</button></div>\n</form>\n",
             action, resource, hint, text_or(view->request->query, "q", ""));
}

/* ---- Lists ---- */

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
        view_put(view, "<li><div>");
        put_reason(view, field_text(finding, "message"));
        view_put(view, "<p class='app-aside'>Line %d, column %d: <code>%s</code>",
                 (int)field_number(finding, "line"), (int)field_number(finding, "column"),
                 text_or(finding, "rule", ""));
        view_put(view, "</p></div>");
        put_tag(view, text_or(finding, "severity", "warning"));
        view_put(view, "</li>\n");
    }
    if (shown < count)
        view_put(view, "<li>And %zu more.</li>\n", count - shown);
    view_put(view, "</ul>\n");
}
