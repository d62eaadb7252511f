/* A box to try govspeak in, beside what it renders as and what is wrong with it. */
#include "serve/pages/pages.h"

static const char EXAMPLE[] = "## Get help\n\n^Call before you travel.^\n\n[Contact:1]";

/* HTML drops the first newline of a textarea, so one is put there for it to drop. */
static void put_form(page_view *view, const char *govspeak, const char *locale)
{
    g_autofree char *action = view_address("preview", NULL, NULL);
    view_put(view,
             "<form class='app-editor' method='post' action='%s'>\n"
             "<h2><label for='app-govspeak'>Govspeak</label></h2>\n"
             "<textarea id='app-govspeak' name='govspeak' rows='18' spellcheck='false' dir='auto' "
             "placeholder='%s'>\n%s</textarea>\n"
             "<div><button>Preview</button>\n<label for='app-locale'>Language</label>\n"
             "<input id='app-locale' name='locale' value='%s' size='6' "
             "pattern='[A-Za-z]{2,3}(-[A-Za-z0-9]{2,8})?' title='A locale, such as en or cy'>"
             "</div>\n</form>\n",
             action, EXAMPLE, govspeak, locale);
}

void page_preview(page_view *view, json_t *rendering)
{
    const char *locale = text_or(view->request->query, "locale", "en");
    const json_t *findings = json_object_get(rendering, "warnings");
    view_heading(view, NULL, "Preview", NULL);
    view_put(view, "<div class='app-columns'>\n");
    put_form(view, text_or(view->request->query, "govspeak", ""), locale);

    view_put(view, "<div>\n<section><h2>Findings</h2>\n");
    put_findings(view, findings);
    if (!json_array_size(findings))
        put_empty(view, "Nothing is wrong.");

    view_put(view, "</section>\n<section><h2>How it shows</h2>\n");
    if (field_present(rendering, "html"))
        view_put_govspeak(view, field_text(rendering, "html"), locale);
    else
        put_empty(view, "There is nothing to show. Contacts and links come from the store.");
    view_put(view, "</section>\n</div>\n</div>\n");
}
