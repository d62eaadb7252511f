#include "store/contacts/phone.h"

#include <glib.h>
#include <string.h>

enum { FEWEST_DIGITS = 3 };

static bool is_spacing(gunichar c)
{
    GUnicodeType type = g_unichar_type(c);
    return type == G_UNICODE_SPACE_SEPARATOR || type == G_UNICODE_DASH_PUNCTUATION ||
           type == G_UNICODE_FORMAT || c == '(' || c == ')' || c == '.';
}

/* Takes the digits, and any plus before them, up to the first character that is not spacing. */
static const char *read_number(const char *text, GString *number)
{
    g_string_truncate(number, 0);
    for (; *text; text = g_utf8_next_char(text)) {
        if (g_ascii_isdigit(*text) || (*text == '+' && !number->len))
            g_string_append_c(number, *text);
        else if (!is_spacing(g_utf8_get_char(text)))
            break;
    }
    return text;
}

/* As it is dialled in the United Kingdom. People write +44 (0)1632, which has the zero already. */
static char *as_dialled(const char *number)
{
    g_autofree char *whole =
        *number == '+' ? g_strconcat("00", number + 1, NULL) : g_strdup(number);
    if (!g_str_has_prefix(whole, "0044"))
        return g_steal_pointer(&whole);
    const char *national = whole + strlen("0044");
    return g_strconcat(*national == '0' ? "" : "0", national, NULL);
}

bool text_has_phone(const char *text, const char *wanted)
{
    g_autoptr(GString) part = g_string_new(NULL);
    if (*read_number(wanted, part))
        return false;
    g_autofree char *dialled_part = as_dialled(part->str);
    if (strlen(dialled_part) < FEWEST_DIGITS)
        return false;

    g_autoptr(GString) number = g_string_new(NULL);
    while ((text = strpbrk(text, "+" G_CSET_DIGITS))) {
        text = read_number(text, number);
        g_autofree char *dialled = as_dialled(number->str);
        if (strstr(number->str, part->str) || strstr(dialled, dialled_part))
            return true;
    }
    return false;
}
