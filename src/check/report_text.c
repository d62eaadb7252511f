/* Compiler style: the place and the message, then the source with a caret under it. */
#include <string.h>

#include "base/text.h"
#include "check/report.h"

static const char BOLD[] = "\033[1m";
static const char RED[] = "\033[1;31m";
static const char MAGENTA[] = "\033[1;35m";
static const char GREEN[] = "\033[1;32m";
static const char PLAIN[] = "\033[0m";

static void append_styled(GString *out, const char *style, const char *text)
{
    g_autofree char *safe = text_for_terminal(text);
    g_string_append_printf(out, "%s%s%s", style ? style : "", g_strdelimit(safe, "\n", ' '),
                           style ? PLAIN : "");
}

/* Tabs are copied, so that the caret lines up however wide the terminal makes them. */
static void append_indent(GString *out, const char *text, json_int_t characters)
{
    for (; *text && characters > 0; text = g_utf8_next_char(text), characters--) {
        if ((guchar)*text < 0x80)
            g_string_append_c(out, *text == '\t' ? '\t' : ' ');
        else if (!g_unichar_iszerowidth(g_utf8_get_char(text)))
            g_string_append(out, g_unichar_iswide(g_utf8_get_char(text)) ? "  " : " ");
    }
}

static void append_excerpt(GString *out, const check_report *report, const json_t *finding)
{
    g_autofree char *excerpt = text_for_terminal(field_text(finding, "excerpt"));
    g_autofree char *number = g_strdup_printf("%5jd", (intmax_t)field_number(finding, "line"));
    g_string_append_printf(out, "%s | %s\n%*s | ", number, excerpt, (int)strlen(number), "");
    append_indent(out, excerpt, field_number(finding, "excerpt_column") - 1);
    append_styled(out, report->colour ? GREEN : NULL, "^");
    g_string_append_c(out, '\n');
}

static char *position_of(const json_t *finding)
{
    g_autofree char *position = finding_position(finding);

    /* GitHub Actions obeys any line of a log that begins with two colons. */
    bool is_command = g_str_has_prefix(position + strspn(position, " \t\n\v\f\r"), "::");
    return g_strconcat(is_command ? "./" : "", position, ": ", NULL);
}

static void add(GString *out, const check_report *report, json_t *finding)
{
    const char *severity_style = field_is(finding, "severity", "error") ? RED : MAGENTA;
    g_autofree char *position = position_of(finding);
    append_styled(out, report->colour ? BOLD : NULL, position);
    append_styled(out, report->colour ? severity_style : NULL, field_text(finding, "severity"));
    g_string_append(out, ": ");
    append_styled(out, NULL, field_text(finding, "message"));
    g_string_append_printf(out, " [%s]\n", field_text(finding, "rule"));
    if (field_text(finding, "excerpt"))
        append_excerpt(out, report, finding);
}

const check_format TEXT_REPORT = {.add = add};
