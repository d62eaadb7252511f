#include "base/text.h"

#include <string.h>

bool uuid_parse(const char *text, char uuid[UUID_LENGTH + 1])
{
    if (!text || !g_uuid_string_is_valid(text))
        return false;
    for (int i = 0; i <= UUID_LENGTH; i++)
        uuid[i] = g_ascii_tolower(text[i]);
    return true;
}

bool locale_is_valid(const char *text)
{
    size_t language = strspn(text, G_CSET_a_2_z);
    if (language < 2 || language > 3)
        return false;
    if (text[language] != '-')
        return !text[language];

    const char *region = text + language + 1;
    size_t length = strspn(region, G_CSET_a_2_z G_CSET_DIGITS);
    return length >= 2 && length <= 8 && !region[length];
}

void html_escape(GString *out, const char *text)
{
    for (;; text++) {
        size_t plain = strcspn(text, "&<>\"");
        g_string_append_len(out, text, (gssize)plain);
        text += plain;
        if (!*text)
            return;
        g_string_append(out, *text == '&'   ? "&amp;"
                             : *text == '<' ? "&lt;"
                             : *text == '>' ? "&gt;"
                                            : "&quot;");
    }
}

/* These reorder the text around them, so a line could read as something that it is not. */
static bool is_bidi_override(gunichar c)
{
    return (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
}

char *text_for_terminal(const char *text)
{
    const char *rest = text;
    while (g_ascii_isprint(*rest) || *rest == '\n')
        rest++;
    if (!*rest)
        return g_strdup(text);

    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *safe = g_string_sized_new(strlen(valid));
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        bool steers = (g_unichar_iscntrl(c) && c != '\n' && c != '\t') || is_bidi_override(c);
        g_string_append_unichar(safe, steers ? 0xFFFD : c);
    }
    return g_string_free(safe, FALSE);
}
