#include "records/cell.h"

#include <string.h>

#include "filters/core/pattern.h"

/* The source of a pattern for the whole of a cell, taken as characters rather than bytes. */
#define WHOLE(source) "(*UTF)(*UCP)(*ANY)^(" source ")$"

static bool is_padding(gunichar c)
{
    return g_unichar_isspace(c) || c == 0x200B || c == 0xFEFF;
}

char *cell_clean(const char *bytes, size_t length)
{
    GString *text = g_string_sized_new(length);
    size_t kept = 0;
    for (const char *at = bytes; at < bytes + length; at = g_utf8_next_char(at)) {
        /* A line break pasted from Word arrives as a vertical tab. */
        gunichar c = *at == '\v' ? '\n' : g_utf8_get_char(at);
        if ((c < ' ' && c != '\n' && c != '\t') || (is_padding(c) && !kept))
            continue;
        g_string_append_unichar(text, c);
        if (!is_padding(c))
            kept = text->len;
    }
    g_string_truncate(text, kept);

    /* Exports write ="01632" to stop a spreadsheet from dropping the zero. */
    if (kept >= 3 && g_str_has_prefix(text->str, "=\"") &&
        strchr(text->str + 2, '"') == text->str + kept - 1)
        g_string_erase(g_string_truncate(text, kept - 1), 0, 2);
    return g_string_free(text, FALSE);
}

/* ---- Protection ---- */

/*
 * With ASCII digits, and commas where a French or Swiss spreadsheet has marked thousands. People
 * write 912 345 678 with such spaces too, so it takes three of them.
 */
static char *spell_plainly(const char *cell)
{
    enum { LEAST_MARKS = 3 };
    if (!strchr(cell, '\'') && g_str_is_ascii(cell))
        return g_strdup(cell);

    GString *plain = g_string_new(NULL);
    unsigned marks = 0;
    for (const char *at = cell; *at; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        bool is_mark = c == 0xA0 || c == 0x202F || c == 0x2019 || c == '\'';
        marks += is_mark;
        if (g_unichar_isdigit(c))
            c = '0' + (gunichar)g_unichar_digit_value(c);
        g_string_append_unichar(plain, is_mark ? ',' : c);
    }
    if (marks && marks < LEAST_MARKS)
        g_string_assign(plain, cell);
    return g_string_free(plain, FALSE);
}

/* What scripts and databases write for an empty cell. Nan, with one capital, is a town. */
static bool is_placeholder(const char *text)
{
    static const char *const WORDS[] = {"nan", "NaN", "inf", "-inf", "null", "NULL", "<NA>", NULL};
    return g_strv_contains(WORDS, text);
}

/* Such as 3 May, 9am, 1 1/2 or £5, which come back spelt in the spreadsheet's own way. */
static bool is_worded_value(const char *text)
{
    enum { LONGEST = 40 };
    static pattern only_such_words = {WHOLE(
        "(?i)(\\P{L}|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\\p{L}{0,6}+|[ap]m?+|t)++")};
    if (strlen(text) > LONGEST || !strpbrk(text, G_CSET_DIGITS))
        return false;
    bool is_only_spaced = !text[strspn(text, G_CSET_DIGITS " ()-.\u00A0\u202F")];
    return !is_only_spaced && pattern_match(&only_such_words, slice_of(text), NULL);
}

static bool needs_protection(const char *text)
{
    text += strspn(text, "' \t\r\n");
    bool is_formula = *text && strchr("=+-@", *text);
    bool is_error = *text == '#' || g_str_has_prefix(text, "Err:");
    g_autofree char *plain = spell_plainly(text);
    bool is_number_or_date =
        strpbrk(plain, G_CSET_DIGITS) && !plain[strspn(plain, G_CSET_DIGITS ".,/:+-()%Ee")];
    return is_formula || is_error || is_number_or_date || is_placeholder(text);
}

static bool is_protected_on_export(const char *text)
{
    return needs_protection(text) || is_worded_value(text + strspn(text, "'"));
}

char *cell_protect(const char *text)
{
    return g_strconcat(is_protected_on_export(text) ? "'" : "", text, NULL);
}

const char *cell_unprotect(const char *cell)
{
    return *cell == '\'' && is_protected_on_export(cell) ? cell + 1 : cell;
}

/* ---- Damage ---- */

#define RETYPE ": format the column as text and type it again"

static const char LOST_ZERO[] = "has lost its leading zero or +" RETYPE;

static struct {
    cell_content from;
    pattern shape;
    const char *damage;
} DAMAGE[] = {
    /* Error values are translated, as in #WERT! and #¡REF!. Err:502 is LibreOffice's. */
    {HOLDS_TEXT,
     {WHOLE("#(N/[A-Z]|NV|GETTING_DATA|[\\p{Lu}¡¿/0_ ]{2,24}[!?])|Err:\\d{3}")},
     "is a spreadsheet's error value: mend the formula, or type the value"},
    {HOLDS_TEXT, {WHOLE("#{3,}+")}, "is what a spreadsheet shows in too narrow a column: widen it"},
    {HOLDS_TEXT,
     {WHOLE("-?\\d++([.,]\\d++)?[Ee][+-]\\d++")},
     "has been rounded by a spreadsheet" RETYPE},
    {HOLDS_CODE, {WHOLE("\\d++[.,]\\d++[Ee]\\d++")}, "has been rounded by a spreadsheet" RETYPE},
    {HOLDS_CODE,
     {WHOLE("\\+?\\d++[.,]0{1,2}|[1-9]\\d*+[.,]0++")},
     "has been made a decimal by a spreadsheet" RETYPE},
    /* +44-1632-960100 is a subtraction, and a formula that names an empty cell gives 0. */
    {HOLDS_PHONE, {WHOLE("-\\d++|0")}, "has been worked out as a sum by a spreadsheet" RETYPE},
    /* Shorter numbers, such as 999 and 116123, never had a zero. 0800 1111 did. */
    {HOLDS_PHONE, {WHOLE("[1-9]\\d{8,}+|800\\d{4}|[1-9]\\d{0,2}([,.]\\d{3}){2,6}")}, LOST_ZERO},
};

const char *cell_damage(const char *cell, cell_content content)
{
    if (cell_unprotect(cell) != cell)
        return NULL;
    if (is_placeholder(cell))
        return "is what an export writes for no value: empty the cell, or type the value";
    if (!needs_protection(cell))
        return NULL;

    g_autofree char *plain = spell_plainly(cell);
    for (size_t i = 0; i < G_N_ELEMENTS(DAMAGE); i++)
        if (content >= DAMAGE[i].from && pattern_match(&DAMAGE[i].shape, slice_of(plain), NULL))
            return DAMAGE[i].damage;
    return NULL;
}

const char *postal_code_damage(const char *cell, const char *country_code)
{
    static const char *const FIVE_DIGITS[] = {"de", "es", "fi", "fr", "it", "kr",
                                              "mx", "my", "tr", "ua", "us", NULL};
    g_autofree char *country = g_ascii_strdown(country_code, -1);
    size_t digits = strspn(cell, G_CSET_DIGITS);
    bool is_short = !cell[digits] && (digits == 3 || digits == 4);
    if (is_short && g_strv_contains(FIVE_DIGITS, country))
        return "has lost its leading zero" RETYPE;
    return cell_damage(cell, HOLDS_CODE);
}

char *cell_name(unsigned column, long row)
{
    enum { LETTERS = 26 };
    GString *name = g_string_new(NULL);
    for (unsigned rest = column + 1; rest; rest = (rest - 1) / LETTERS)
        g_string_prepend_c(name, (char)('A' + (rest - 1) % LETTERS));
    g_string_append_printf(name, "%ld", row);
    return g_string_free(name, FALSE);
}
