/* A second opinion on rendered HTML, which shares no code with the allow-list. */
#ifndef GOVMARK_TESTS_RENDER_HARMLESS_H
#define GOVMARK_TESTS_RENDER_HARMLESS_H

#include <glib.h>
#include <stdbool.h>
#include <string.h>

/* Reads the scheme as a browser does: after white space, and without tabs and line ends. */
static inline bool is_harmless_address(const char *address)
{
    static const char *const schemes[] = {"http", "https", "ftp", "mailto", NULL};
    g_autoptr(GString) scheme = g_string_new(NULL);
    for (; g_ascii_isalnum(*address) || (*address && strchr("+-. \t\n\r", *address)); address++)
        if (!g_ascii_isspace(*address))
            g_string_append_c(scheme, g_ascii_tolower(*address));
    return *address != ':' || g_strv_contains(schemes, scheme->str);
}

/* Checks the name="value" at `*at`, and moves past it. */
static inline bool is_harmless_attribute(const char **at)
{
    static const char *const banned[] = {"style", "srcdoc", "action", "formaction", NULL};
    static const char *const addresses[] = {"href", "src", "cite", "srcset", NULL};
    g_autofree char *name = g_ascii_strdown(*at, (gssize)strcspn(*at, "=<> \t\n\"'/"));
    const char *value = *at + strlen(name);
    if (!g_str_has_prefix(value, "=\""))
        return false;
    value += 2;
    *at = value + strcspn(value, "\"<>");
    return *(*at)++ == '"' && !g_str_has_prefix(name, "on") && !strchr(name, ':') &&
           !g_strv_contains(banned, name) &&
           (!g_strv_contains(addresses, name) || is_harmless_address(value));
}

/* Whether every tag is plainly spelled, and none can run a script or load a style. */
static inline bool is_harmless(const char *html)
{
    static const char *const banned[] = {"script", "style", "iframe", "object", "embed", "base",
                                         "link",   "meta",  "form",   "math",   "",      NULL};
    for (const char *at = html; (at = strchr(at, '<'));) {
        at += at[1] == '/' ? 2 : 1;
        g_autofree char *name = g_strndup(at, strspn(at, "abcdefghijklmnopqrstuvwxyz123456"));
        if (g_strv_contains(banned, name))
            return false;
        for (at += strlen(name); *at != '>';)
            if (*at++ != ' ' || !is_harmless_attribute(&at))
                return false;
    }
    return true;
}

/* Whether each element is closed, and in the right order. */
static inline bool is_balanced(const char *html)
{
    static const char *const voids[] = {"br", "col", "hr", "img", "wbr", NULL};
    g_autoptr(GString) open = g_string_new(NULL); /* such as "<div<p" */
    for (const char *at = html; (at = strchr(at, '<'));) {
        bool closes = *++at == '/';
        g_autofree char *name = g_strndup(at + closes, strcspn(at + closes, " >"));
        const char *innermost = strrchr(open->str, '<');
        if (closes && (!innermost || strcmp(innermost + 1, name) != 0))
            return false;
        if (closes)
            g_string_truncate(open, (size_t)(innermost - open->str));
        else if (!g_strv_contains(voids, name))
            g_string_append_printf(open, "<%s", name);
    }
    return open->len == 0;
}

#endif
