#include "records/workbook/number_format.h"

#include <math.h>
#include <string.h>

#include "records/workbook/format_code.h"

#define DIGIT_PLACES "0#?"

enum { SECONDS_A_DAY = 86400, LAST_DAY = 2958465, MAX_DECIMALS = 30, GROUP = 3 };

const char *number_format_built_in(unsigned number)
{
    // clang-format off
    static const char *const CODES[] = {
        [1] = "0", "0.00", "#,##0", "#,##0.00", "£#,##0", "£#,##0", "£#,##0.00", "£#,##0.00",
        "0%", "0.00%", "0.00E+00",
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

/* ---- Dates and times ---- */

/* An m means minutes only after hours or before seconds. */
static bool is_minutes(const format_section *section, unsigned index, char previous)
{
    char next = format_token_at(section, format_find(section, index + 1, "ymdhs")).kind;
    return previous == 'h' || next == 's';
}

static void append_name(GString *out, const char *names, int number, int letters)
{
    g_auto(GStrv) list = g_strsplit(names, " ", 0);
    g_string_append_printf(out, letters == 3 ? "%.3s" : "%s", list[number - 1]);
}

static void append_date_part(GString *out, char kind, int letters, GDateTime *time)
{
    if (kind == 'y')
        g_string_append_printf(out, "%02d",
                               g_date_time_get_year(time) % (letters > 2 ? 10000 : 100));
    else if (letters <= 2)
        g_string_append_printf(out, "%0*d", letters,
                               kind == 'm' ? g_date_time_get_month(time)
                                           : g_date_time_get_day_of_month(time));
    else if (kind == 'm')
        append_name(out,
                    "January February March April May June July August September October "
                    "November December",
                    g_date_time_get_month(time), letters);
    else
        append_name(out, "Monday Tuesday Wednesday Thursday Friday Saturday Sunday",
                    g_date_time_get_day_of_week(time), letters);
}

static void append_date(GString *out, const format_section *section, double days, bool from_1904)
{
    /* Excel counts a 29 February 1900, so its later days are as if from a day earlier. */
    g_autoptr(GDateTime) epoch = from_1904 ? g_date_time_new_utc(1904, 1, 1, 0, 0, 0)
                                           : g_date_time_new_utc(1899, 12, 30, 0, 0, 0);
    g_autoptr(GDateTime) time = g_date_time_add_seconds(epoch, round(days * SECONDS_A_DAY));
    if (!time) {
        g_string_append(out, "########");
        return;
    }
    int hour = g_date_time_get_hour(time);
    int shown_hour = format_has(section, "a") ? (hour + 11) % 12 + 1 : hour;

    char previous = '\0';
    for (unsigned i = 0; i < section->tokens->len; i++) {
        format_token token = format_token_at(section, i);
        int width = MIN(token.length, 2);
        if (token.kind == 'h')
            g_string_append_printf(out, "%0*d", width, shown_hour);
        else if (token.kind == 'm' && is_minutes(section, i, previous))
            g_string_append_printf(out, "%0*d", width, g_date_time_get_minute(time));
        else if (token.kind == 's')
            g_string_append_printf(out, "%0*d", width, g_date_time_get_second(time));
        else if (token.kind == MERIDIEM)
            g_string_append(out, hour < 12 ? "AM" : "PM");
        else if (strchr("ymd", token.kind))
            append_date_part(out, token.kind, token.length, time);
        else
            g_string_append_len(out, token.text, token.length);
        if (strchr("ymdhs", token.kind))
            previous = token.kind;
    }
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

/* Digits fill their places from the right, and the leftmost place takes any that remain. */
static void prepend_whole_part(GString *out, const format_section *section, unsigned end,
                               const char *digits, size_t left)
{
    unsigned first = format_find(section, 0, DIGIT_PLACES);
    bool is_grouped = count_tokens(section, first, end, ",") > 0;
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

static void append_fraction(GString *out, const format_section *section, unsigned point,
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
    double scaled = format_has(section, "%") ? value * 100 : value;
    g_autoptr(GString) digits = g_string_new(NULL);
    append_real(digits, 'f', decimals, nextafter(scaled, scaled < 1e14 ? INFINITY : scaled));
    size_t whole = strcspn(digits->str, ".");
    prepend_whole_part(out, section, point, digits->str, *digits->str == '0' ? 0 : whole);
    append_fraction(out, section, point, digits->str + MIN(whole + 1, digits->len));
}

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

/* ---- Sections ---- */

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
        append_date(out, section, CLAMP(number, -LAST_DAY, LAST_DAY + 1), from_1904);
        return g_string_free(out, FALSE);
    }

    g_autoptr(GString) general = g_string_new(NULL);
    append_real(general, 'G', DBL_DIG, fabs(number));
    if (format_has(section, DIGIT_PLACES) && !format_has(section, "g@"))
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
