#include "base/json.h"
#include "cli/links/query.h"

static void print_item(const json_t *item, int indent)
{
    const char *title = field_text(item, "title"), *locale = field_text(item, "locale");
    const char *place =
        field_text(item, field_text(item, "base_path") ? "base_path" : "content_id");
    cli_print("%*s%s  %s", indent, "", title ? title : "(untitled)", place ? place : "");
    if (locale && !g_str_equal(locale, "en"))
        cli_print(" (%s)", locale);
    cli_print("%s\n", json_is_true(json_object_get(item, "withdrawn")) ? " (withdrawn)" : "");
}

static void print_outline(json_t *links, int indent)
{
    const char *name;
    json_t *items, *item;
    json_object_foreach (links, name, items) {
        cli_print("%*s%s:\n", indent, "", name);
        size_t i;
        json_array_foreach (items, i, item) {
            print_item(item, indent + 2);
            print_outline(json_object_get(item, "links"), indent + 4);
        }
    }
}

static bool ask(const links_query *query, govmark_error **error)
{
    g_autofree char *json =
        govmark_links_expand(query->store, query->operands[0], query->options, error);
    if (!json)
        return false;

    g_autoptr(json_t) links = query->format == REPORT_JSON ? NULL : json_loads(json, 0, NULL);
    if (!links)
        puts(json);
    else if (json_object_size(links))
        print_outline(links, 0);
    else
        cli_note("%s has no links or editions to show", query->operands[0]);
    return true;
}

static exit_status run(const cli_args *args)
{
    return links_query_run(args, ask);
}

const cli_command cli_links_expand = {
    .name = "links expand",
    .operands = "ID",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Show what a page's links expand to",
    .details = "ID is a content id or a base path. The JSON is the Publishing API's expanded\n"
               "links object.",
    .example = "govmark links expand 0b7e5c1a-6d2f-4a83-9c41-5e8f2a7d3b10 --format json",
    .options = links_query_options,
    .run = run,
};
