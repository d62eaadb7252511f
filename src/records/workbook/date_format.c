#include "records/workbook/date_format.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

enum { SECONDS_A_DAY = 86400, LAST_DAY = 2958465 };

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

static int seconds_in(char unit)
{
    return unit == 'h' ? 60 * 60 : unit == 'm' ? 60 : 1;
}

void date_format_append(GString *out, const format_section *section, double days, bool from_1904)
{
    double seconds = round(CLAMP(days, -LAST_DAY, LAST_DAY + 1) * SECONDS_A_DAY);

    /* Excel counts a 29 February 1900, so its later days are as if from a day earlier. */
    g_autoptr(GDateTime) epoch = from_1904 ? g_date_time_new_utc(1904, 1, 1, 0, 0, 0)
                                           : g_date_time_new_utc(1899, 12, 30, 0, 0, 0);
    g_autoptr(GDateTime) time = g_date_time_add_seconds(epoch, seconds);
    bool is_negative_time = seconds < 0 && !format_has(section, "yd");
    if (!time || is_negative_time) {
        g_string_append(out, "########");
        return;
    }
    int hour = g_date_time_get_hour(time);
    int shown_hour = format_has(section, "a") ? (hour + 11) % 12 + 1 : hour;

    char previous = '\0';
    for (unsigned i = 0; i < section->tokens->len; i++) {
        format_token token = format_token_at(section, i);
        int width = MIN(token.length, 2);
        if (token.is_elapsed)
            g_string_append_printf(out, "%0*jd", width, (intmax_t)seconds / seconds_in(token.kind));
        else if (token.kind == 'h')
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
