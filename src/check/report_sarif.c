/* SARIF 2.1.0, which code scanning services and editors read. */
#include <string.h>

#include "check/report.h"
#include "check/rules.h"

static const char SCHEMA[] = "https://json.schemastore.org/sarif-2.1.0.json";

static json_t *describe_tool(void)
{
    json_t *rules = json_array();
    for (const check_rule *rule = CHECK_RULES; rule->name; rule++)
        json_array_append_new(rules,
                              json_pack("{ss s{ss} s{ss}}", "id", rule->name, "shortDescription",
                                        "text", rule->summary, "defaultConfiguration", "level",
                                        severity_name(rule->severity)));
    return json_pack("{s{ss ss so}}", "driver", "name", "govmark", "version", govmark_version(),
                     "rules", rules);
}

/* The frame is written by hand, so that results need not be held until the end. */
static void begin(GString *out)
{
    g_autoptr(json_t) tool = describe_tool();
    g_autofree char *json = json_dumps(tool, 0);
    g_string_append_printf(out,
                           "{\"$schema\": \"%s\", \"version\": \"2.1.0\", \"runs\": [{\n"
                           "\"tool\": %s,\n\"columnKind\": \"unicodeCodePoints\",\n\"results\": [",
                           SCHEMA, json);
}

static json_t *physical_location(const char *path, json_int_t line, json_int_t column)
{
    g_autofree char *escaped = g_uri_escape_string(path, "/", FALSE);
    g_autofree char *uri = g_strconcat(*path == '/' ? "file://" : "", escaped, NULL);
    return json_pack("{s{ss} s{sI sI}}", "artifactLocation", "uri", uri, "region", "startLine",
                     line, "startColumn", column);
}

static json_t *file_location(const json_t *finding)
{
    return json_pack("{so}", "physicalLocation",
                     physical_location(finding_path(finding), field_number(finding, "line"),
                                       field_number(finding, "column")));
}

/*
 * GitHub refuses a whole file over one result with no physical location, so these have the start
 * of the store. The line and column within the field go in the property bag.
 */
static json_t *store_location(const check_report *report, const json_t *finding)
{
    g_autofree char *place = finding_place(finding);
    return json_pack(
        "{so s[{ss ss}] s{sO* sO*}}", "physicalLocation", physical_location(report->store, 1, 1),
        "logicalLocations", "fullyQualifiedName", place, "kind", "resource", "properties", "line",
        json_object_get(finding, "line"), "column", json_object_get(finding, "column"));
}

/* GitHub shows no logical location, so the message says where in a store the finding is. */
static char *message_of(const json_t *finding)
{
    if (finding_path(finding))
        return g_strdup(field_text(finding, "message"));
    g_autofree char *position = finding_position(finding);
    return g_strconcat(position, ": ", field_text(finding, "message"), NULL);
}

/* In a SARIF message, [text](target) is a link and {0} is a placeholder. */
static char *escape_message(const char *message)
{
    GString *text = g_string_new(message);
    g_string_replace(text, "{", "{{", 0);
    g_string_replace(text, "}", "}}", 0);
    if (strstr(message, "](")) {
        g_string_replace(text, "\\", "\\\\", 0);
        g_string_replace(text, "[", "\\[", 0);
        g_string_replace(text, "]", "\\]", 0);
    }
    return g_string_free(text, FALSE);
}

static void add(GString *out, const check_report *report, json_t *finding)
{
    const char *rule = field_text(finding, "rule");
    g_autofree char *plain = message_of(finding);
    g_autofree char *message = escape_message(plain);
    json_t *location =
        finding_path(finding) ? file_location(finding) : store_location(report, finding);
    g_autoptr(json_t) result = json_pack("{ss si ss s{ss} s[o]}", "ruleId", rule, "ruleIndex",
                                         rule_index(rule), "level", field_text(finding, "severity"),
                                         "message", "text", message, "locations", location);
    append_element(out, report, result);
}

static void end(GString *out, const check_report *report)
{
    g_string_append_printf(out, "\n],\n\"invocations\": [{\"executionSuccessful\": %s}]\n}]}\n",
                           report->is_incomplete ? "false" : "true");
}

const check_format SARIF_REPORT = {begin, add, end};
