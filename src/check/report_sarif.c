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

static json_t *file_location(const json_t *finding)
{
    const char *path = finding_path(finding);
    g_autofree char *escaped = g_uri_escape_string(path, "/", FALSE);
    g_autofree char *uri = g_strconcat(*path == '/' ? "file://" : "", escaped, NULL);
    return json_pack("{s{s{ss} s{sI sI}}}", "physicalLocation", "artifactLocation", "uri", uri,
                     "region", "startLine", field_number(finding, "line"), "startColumn",
                     field_number(finding, "column"));
}

/* SARIF allows a region only in a file, so the line and column go in the property bag. */
static json_t *store_location(const json_t *finding)
{
    g_autofree char *place = finding_place(finding);
    return json_pack("{s[{ss ss}] s{sO* sO*}}", "logicalLocations", "fullyQualifiedName", place,
                     "kind", "resource", "properties", "line", json_object_get(finding, "line"),
                     "column", json_object_get(finding, "column"));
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
    g_autofree char *message = escape_message(field_text(finding, "message"));
    json_t *location = finding_path(finding) ? file_location(finding) : store_location(finding);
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
