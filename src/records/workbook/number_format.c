#include "records/workbook/number_format.h"

#include <math.h>
#include <string.h>

#include "records/workbook/date_format.h"

#define DIGIT_PLACES "0#?"

enum { MAX_DECIMALS = 30, MAX_DENOMINATOR_DIGITS = 7, GROUP = 3 };

const char *number_format_built_in(unsigned number)
{
    // clang-format off
    static const char *const CODES[] = {
        [1] = "0", "0.00", "#,##0", "#,##0.00", "£#,##0", "£#,##0", "£#,##0.00", "£#,##0.00",
        "0%", "0.00%", "0.00E+00", "# ?/?", "# ?\?/?\?",
        [14] = "dd/mm/yyyy", "dd-mmm-yy", "dd-mmm", "mmm-yy", "h:mm AM/PM", "h:mm:ss AM/PM",
        "hh:mm", "hh:mm:ss", "dd/mm/yyyy hh:mm",
        [37] = "#,##0", "#,##0", "#,##0.00", "#,##0.00",
        [45] = "mm:ss", "[h]:mm:ss", "mm:ss", "0.0E+0",
    };
    // clang-format on
    return number < G_N_ELEMENTS(CODES) && CODES[number] ? CODES[number] : "General";
}

/* Whatever the process's locale. */
static void append_real(GString *out, char conversion, int precision, double value)
{
    char digits[DBL_MAX_10_EXP + MAX_DECIMALS + sizeof "-0."];
    g_autofree char *format = g_strdup_printf("%%.%d%c", MIN(precision, MAX_DECIMALS), conversion);
    g_string_append(out, g_ascii_formatd(digits, sizeof digits, format, value));
}

/* ---- Numbers ---- */

static int count_tokens(const format_section *section, unsigned start, unsigned end,
                        const char *kinds)
{
    int count = 0;
    for (unsigned i = start; (i = format_find(section, i, kinds)) < end; i++)
        count++;
    return count;
}

/* The index after the last place for a digit that comes before `end`, or 0. */
static unsigned end_of_places(const format_section *section, unsigned end)
{
    while (end && !strchr(DIGIT_PLACES, format_token_at(section, end - 1).kind))
        end--;
    return end;
}

/* Each comma straight after the last digit's place stands for a thousand. */
static double scale_of(const format_section *section)
{
    double scale = format_has(section, "%") ? 100 : 1;
    unsigned index = end_of_places(section, section->tokens->len);
    while (format_token_at(section, index++).kind == ',')
        scale /= 1000;
    return scale;
}

/* Digits fill their places from the right, and the leftmost place takes any that remain. */
static void prepend_whole_part(GString *out, const format_section *section, unsigned end,
                               const char *digits, size_t left)
{
    unsigned first = format_find(section, 0, DIGIT_PLACES);
    bool is_grouped = count_tokens(section, first, end_of_places(section, end), ",") > 0;
    unsigned written = 0;
    for (unsigned i = end; i--;) {
        format_token token = format_token_at(section, i);
        if (!strchr(DIGIT_PLACES ",", token.kind))
            g_string_prepend_len(out, token.text, token.length);
        if (!strchr(DIGIT_PLACES, token.kind) || (!left && token.kind != '0'))
            continue;
        do {
            if (is_grouped && written && written % GROUP == 0)
                g_string_prepend_c(out, ',');
            g_string_prepend_c(out, *(left ? &digits[--left] : "0"));
            written++;
        } while (i == first && left);
    }
}

static void append_decimals(GString *out, const format_section *section, unsigned point,
                            const char *digits)
{
    for (unsigned i = point; i < section->tokens->len; i++) {
        format_token token = format_token_at(section, i);
        if (!strchr(DIGIT_PLACES ",", token.kind))
            g_string_append_len(out, token.text, token.length);
        if (!strchr(DIGIT_PLACES, token.kind) || !*digits)
            continue;
        if (token.kind == '0' || digits[strspn(digits, "0")])
            g_string_append_c(out, *digits);
        digits++;
    }
}

static void append_digits(GString *out, const format_section *section, double value)
{
    unsigned point = format_find(section, 0, ".");
    unsigned exponent = format_find(section, 0, "e");
    int decimals = count_tokens(section, point, exponent, DIGIT_PLACES);
    if (format_has(section, "e")) {
        append_real(out, 'E', decimals, value);
        return;
    }

    /* A spreadsheet rounds a half upwards, where printf() goes to the even digit. */
    double scaled = value * scale_of(section);
    g_autoptr(GString) digits = g_string_new(NULL);
    append_real(digits, 'f', decimals, nextafter(scaled, scaled < 1e14 ? INFINITY : scaled));
    size_t whole = strcspn(digits->str, ".");
    prepend_whole_part(out, section, point, digits->str, *digits->str == '0' ? 0 : whole);
    append_decimals(out, section, point, digits->str + MIN(whole + 1, digits->len));
}

/* ---- Fractions ---- */

/* The index of the stroke in "# ?/?" or "?/8", or 0. One that is quoted or escaped is text. */
static unsigned find_stroke(const format_section *section)
{
    for (unsigned i = 1; i < section->tokens->len; i++) {
        format_token token = format_token_at(section, i);
        bool is_stroke = token.length == 1 && *token.text == '/';
        if (is_stroke && strchr("?#", format_token_at(section, i - 1).kind) &&
            token.text == format_token_at(section, i - 1).text + 1)
            return i;
    }
    return 0;
}

static double error_with(double denominator, double value)
{
    return fabs(round(value * denominator) / denominator - value);
}

/* That of the nearest fraction, which is among the steps of the value's continued fraction. */
static double best_denominator(double value, int digits)
{
    double most = pow(10, CLAMP(digits, 1, MAX_DENOMINATOR_DIGITS)) - 1, earlier = 0, best = 1;
    for (double rest = value - floor(value); rest > DBL_EPSILON;) {
        double term = floor(1 / rest), room = floor((most - earlier) / best);
        double next = MIN(term, room) * best + earlier;
        if (term > room)
            return error_with(next, value) < error_with(best, value) ? next : best;
        rest = 1 / rest - term;
        earlier = best;
        best = next;
    }
    return best;
}

static void append_tokens(GString *out, const format_section *section, unsigned start, unsigned end)
{
    for (unsigned i = start; i < end; i++)
        g_string_append_len(out, format_token_at(section, i).text,
                            format_token_at(section, i).length);
}

static bool is_in_denominator(format_token token)
{
    return token.length == 1 && (g_ascii_isdigit(*token.text) || strchr(DIGIT_PLACES, token.kind));
}

static void append_fraction(GString *out, const format_section *section, double value)
{
    unsigned first = format_find(section, 0, DIGIT_PLACES), stroke = find_stroke(section);
    unsigned end = stroke + 1;
    while (is_in_denominator(format_token_at(section, end)))
        end++;

    double denominator =
        (double)g_ascii_strtoull(format_token_at(section, stroke).text + 1, NULL, 10);
    if (denominator < 1)
        denominator = best_denominator(value, (int)(end - stroke - 1));
    double numerator = round(value * denominator);

    bool is_mixed = count_tokens(section, first, stroke, "\"") > 0;
    double whole = is_mixed ? floor(numerator / denominator) : 0;
    numerator -= whole * denominator;
    append_tokens(out, section, 0, first);
    if (is_mixed && numerator == 0)
        g_string_append_printf(out, "%.0f", whole);
    else if (whole > 0)
        g_string_append_printf(out, "%.0f %.0f/%.0f", whole, numerator, denominator);
    else
        g_string_append_printf(out, "%.0f/%.0f", numerator, denominator);
    append_tokens(out, section, end, section->tokens->len);
}

/* ---- Sections ---- */

/* For a section that has the whole of a value in one place, or in none. */
static void append_around(GString *out, const format_section *section, const char *value)
{
    unsigned place = format_find(section, 0, "g@");
    for (unsigned i = 0; i < section->tokens->len; i++) {
        format_token token = format_token_at(section, i);
        if (i == place)
            g_string_append(out, value);
        else if (!strchr("g@", token.kind))
            g_string_append_len(out, token.text, token.length);
    }
}

static bool meets(const char *condition, double value)
{
    size_t signs = strspn(condition, "<>=");
    double limit = g_ascii_strtod(condition + signs, NULL);
    char relation = *(value < limit ? "<" : value > limit ? ">" : "=");
    return memchr(condition, relation, signs) != NULL;
}

/* Without conditions, the sections are for positive numbers, negative ones, and zero. */
static unsigned choose_section(const format_code *code, double value)
{
    if (!code->sections[0].condition) {
        unsigned usual = value < 0 ? 1 : value == 0 ? 2 : 0;
        return usual < code->count ? usual : 0;
    }
    unsigned index = 0;
    while (index + 1 < code->count && code->sections[index].condition &&
           !meets(code->sections[index].condition, value))
        index++;
    return index;
}

char *number_format_number(const char *code, const char *value, bool from_1904)
{
    char *end = NULL;
    double number = g_ascii_strtod(value, &end);
    if (*end || !isfinite(number))
        return g_strdup(value);

    g_auto(format_code) parsed = format_code_parse(*code ? code : "General");
    unsigned index = choose_section(&parsed, number);
    const format_section *section = &parsed.sections[index];
    GString *out = g_string_new(NULL);
    if (format_has(section, "ymdhs")) {
        date_format_append(out, section, number, from_1904);
        return g_string_free(out, FALSE);
    }

    g_autoptr(GString) general = g_string_new(NULL);
    append_real(general, 'G', DBL_DIG, fabs(number));
    if (find_stroke(section))
        append_fraction(out, section, fabs(number));
    else if (format_has(section, DIGIT_PLACES) && !format_has(section, "g@"))
        append_digits(out, section, fabs(number));
    else
        append_around(out, section, general->str);

    bool section_shows_sign = index == 1 && !parsed.sections[0].condition;
    if (number < 0 && !section_shows_sign)
        g_string_prepend_c(out, '-');
    return g_string_free(out, FALSE);
}

char *number_format_text(const char *code, const char *text)
{
    if (!strchr(code, '@') || !*text)
        return g_strdup(text);

    g_auto(format_code) parsed = format_code_parse(code);
    const format_section *last = &parsed.sections[parsed.count - 1];
    if (!format_has(last, "@"))
        return g_strdup(text);
    GString *out = g_string_new(NULL);
    append_around(out, last, text);
    return g_string_free(out, FALSE);
}
