/* GitHub Actions' workflow commands, which show as annotations on a pull request. */
#include <string.h>

#include "base/text.h"
#include "check/path.h"
#include "check/report.h"

/* The runner undoes exactly these escapes, so no others may be used. */
static const char IN_MESSAGE[] = "%\r\n";
static const char IN_PROPERTY[] = "%\r\n:,";

static void append_escaped(GString *out, const char *text, const char *special)
{
    g_autoptr(GString) escaped = g_string_new(NULL);
    for (; *text; text++) {
        if (strchr(special, *text))
            g_string_append_printf(escaped, "%%%02X", *text);
        else
            g_string_append_c(escaped, *text);
    }
    g_autofree char *safe = text_for_terminal(escaped->str);
    g_string_append(out, safe);
}

/* Annotations name files from the top of the checkout, whichever folder the step runs in. */
static char *path_in_checkout(const json_t *finding)
{
    const char *path = finding_path(finding), *top = g_getenv("GITHUB_WORKSPACE");
    bool is_in_checkout = path && top && *top && path_is_within(top, path);
    return is_in_checkout ? path_from(top, path) : g_strdup(path);
}

static void add(GString *out, G_GNUC_UNUSED const check_report *report, json_t *finding)
{
    g_autofree char *path = path_in_checkout(finding);
    intmax_t line = field_number(finding, "line");
    intmax_t column = field_number(finding, "column");

    g_string_append_printf(out, "::%s ", field_text(finding, "severity"));
    if (path) {
        append_escaped(g_string_append(out, "file="), path, IN_PROPERTY);
        g_string_append_printf(out, ",line=%jd,col=%jd,", line, column);
    }
    g_string_append_printf(out, "title=%s::", field_text(finding, "rule"));

    /* What is in the store has no file to annotate, so the message says where it is. */
    if (!path) {
        g_autofree char *position = finding_position(finding);
        append_escaped(out, position, IN_MESSAGE);
        g_string_append(out, ": ");
    }
    append_escaped(out, field_text(finding, "message"), IN_MESSAGE);
    g_string_append_c(out, '\n');
}

const check_format GITHUB_REPORT = {.add = add};
