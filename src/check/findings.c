#include "check/findings.h"

#include "check/rules.h"

json_t *finding_to_json(const govmark_finding *finding, json_t *place)
{
    g_autofree char *message = g_utf8_make_valid(finding->message, -1);
    json_t *json = json_pack("{ss ss ss}", "rule", finding->rule, "severity",
                             severity_name(finding->severity), "message", message);
    json_object_update(json, place);
    json_object_set_new(json, "line", json_integer(finding->line));
    json_object_set_new(json, "column", json_integer(finding->column));
    return json;
}

json_t *findings_to_json(const govmark_document *document)
{
    json_t *list = json_array();
    const govmark_finding *finding;
    for (size_t i = 0; (finding = govmark_document_finding(document, i)); i++)
        json_array_append_new(list, finding_to_json(finding, NULL));
    return list;
}
