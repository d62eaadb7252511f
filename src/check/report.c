#include "check/report.h"

#include <string.h>

char *report_begin(const check_report *report)
{
    GString *out = g_string_new(NULL);
    if (report->format->begin)
        report->format->begin(out);
    return g_string_free(out, FALSE);
}

char *report_add(check_report *report, json_t *finding)
{
    GString *out = g_string_new(NULL);
    report->format->add(out, report, finding);
    if (field_is(finding, "severity", "error"))
        report->errors++;
    else
        report->warnings++;
    return g_string_free(out, FALSE);
}

char *report_end(const check_report *report)
{
    GString *out = g_string_new(NULL);
    if (report->format->end)
        report->format->end(out, report);
    return g_string_free(out, FALSE);
}

char *finding_place(const json_t *finding)
{
    if (field_text(finding, "file"))
        return g_strdup(field_text(finding, "file"));
    if (field_number(finding, "edition"))
        return g_strdup_printf("edition %jd (%s) %s", (intmax_t)field_number(finding, "edition"),
                               field_text(finding, "locale"), field_text(finding, "field"));
    if (field_text(finding, "field"))
        return g_strdup_printf("page %s (%s) %s", field_text(finding, "content_id"),
                               field_text(finding, "locale"), field_text(finding, "field"));
    return g_strconcat("link ", field_text(finding, "link"), NULL);
}

char *finding_position(const json_t *finding)
{
    g_autofree char *place = finding_place(finding);
    if (!field_number(finding, "line"))
        return g_steal_pointer(&place);
    return g_strdup_printf("%s:%jd:%jd", place, (intmax_t)field_number(finding, "line"),
                           (intmax_t)field_number(finding, "column"));
}

const char *finding_path(const json_t *finding)
{
    const char *path = field_text(finding, "file");
    while (path && g_str_has_prefix(path, "./"))
        path += 1 + strspn(path + 1, "/");
    return path;
}

void append_element(GString *out, const check_report *report, const json_t *element)
{
    g_autofree char *json = json_dumps(element, 0);
    g_string_append_printf(out, "%s\n  %s", report->errors + report->warnings ? "," : "", json);
}
