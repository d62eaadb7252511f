/* One JSON array, with a finding on each line. */
#include "check/report.h"

static void begin(GString *out)
{
    g_string_append_c(out, '[');
}

static void add(GString *out, const check_report *report, json_t *finding)
{
    g_autoptr(json_t) element = json_copy(finding);
    json_object_del(element, "excerpt");
    json_object_del(element, "excerpt_column");
    append_element(out, report, element);
}

static void end(GString *out, const check_report *report)
{
    g_string_append(out, report->errors + report->warnings ? "\n]\n" : "]\n");
}

const check_format JSON_REPORT = {begin, add, end};
