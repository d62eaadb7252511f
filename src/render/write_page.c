/* A complete page, for looking at govspeak away from GOV.UK. */
#include "filters/govspeak/labels.h"
#include "page.css.h"
#include "render/render.h"
#include "render/writers.h"

const char *page_stylesheet(void)
{
    return page_css;
}

char *page_wrap(const char *title, const char *locale, const char *html)
{
    GString *out = g_string_new("<!DOCTYPE html>\n<html lang=\"");
    html_escape(out, locale);
    g_string_append_printf(
        out,
        "\" dir=\"%s\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<title>",
        locale_is_right_to_left(locale) ? "rtl" : "ltr");
    html_escape(out, title);
    g_string_append_printf(out, "</title>\n<style>\n%s</style>\n</head>\n<body>\n<main>\n",
                           page_css);
    g_string_append(out, html);
    g_string_append(out, "</main>\n</body>\n</html>\n");
    return g_string_free(out, FALSE);
}

char *document_to_page(const govmark_document *doc, const char *title)
{
    g_autoptr(GString) body = g_string_new("<div class=\"govspeak\">\n");
    write_html(body, doc);
    g_string_append(body, "</div>\n");
    return page_wrap(title, doc->locale, body->str);
}

void write_page(GString *out, const document *doc)
{
    g_autoptr(GString) title = g_string_new(doc->headings->len ? NULL : "Preview");
    if (doc->headings->len)
        tree_write_text(title, doc->headings->pdata[0]);
    g_autofree char *page = document_to_page(doc, title->str);
    g_string_append(out, page);
}
