#include "base/row.h"
#include "cli/report.h"

static const char *entity_id(const json_t *entity)
{
    return field_text(json_object_get(json_object_get(entity, "metadata"), "recordId"), "entityId");
}

static const char *link_end(const json_t *entity, const char *side)
{
    return field_text(json_object_get(entity, "linkData"), side);
}

static const char *metadata(const json_t *entity, const char *key)
{
    return field_text(json_object_get(entity, "metadata"), key);
}

static void print_line(G_GNUC_UNUSED const cli_report *report, const govmark_row *row)
{
    const json_t *entity = row->fields;
    const char *title = field_text(json_object_get(entity, "properties"), "title");
    if (metadata(entity, "linkType"))
        cli_print("%s  %s: %s -> %s\n", entity_id(entity), metadata(entity, "linkType"),
                  link_end(entity, "leftEntityId"), link_end(entity, "rightEntityId"));
    else
        cli_print("%s  %s\n", entity_id(entity), title ? title : "(no title)");
}

/* ---- dot ---- */

typedef struct {
    GString *out;
    GPtrArray *links; /* drawn last, once it is known which are ends themselves */
    GHashTable *ends;
} drawing;

static void append_quoted(GString *out, const char *text)
{
    g_autofree char *escaped = cli_dot_escape(text);
    g_string_append_printf(out, "\"%s\"", escaped);
}

/* A node, or an edge if there is a `head`. */
static void draw(GString *out, const char *id, const char *head, const char *label,
                 const char *attributes)
{
    g_string_append(out, "  ");
    append_quoted(out, id);
    if (head) {
        g_string_append(out, " -> ");
        append_quoted(out, head);
    }
    g_string_append(out, " [label=");
    append_quoted(out, label);
    g_string_append_printf(out, "%s];\n", attributes);
}

static bool gather(const govmark_row *row, void *context)
{
    drawing *picture = context;
    json_t *entity = row->fields;
    if (metadata(entity, "linkType")) {
        g_ptr_array_add(picture->links, json_incref(entity));
        g_hash_table_add(picture->ends, (char *)link_end(entity, "leftEntityId"));
        g_hash_table_add(picture->ends, (char *)link_end(entity, "rightEntityId"));
        return true;
    }
    const char *title = field_text(json_object_get(entity, "properties"), "title");
    draw(picture->out, entity_id(entity), NULL, title ? title : entity_id(entity), "");
    return true;
}

/* No edge can point at an edge, so a link that is an end becomes a node between its own ends. */
static void draw_link(const drawing *picture, const json_t *link)
{
    const char *id = entity_id(link), *type = metadata(link, "linkType");
    const char *left = link_end(link, "leftEntityId"), *right = link_end(link, "rightEntityId");
    if (g_hash_table_contains(picture->ends, id)) {
        draw(picture->out, id, NULL, type, ", shape=diamond");
        draw(picture->out, left, id, "", ", arrowhead=none");
        draw(picture->out, id, right, "", "");
    } else {
        bool in_text = g_str_equal(metadata(link, "origin"), "text");
        draw(picture->out, left, right, type, in_text ? ", style=dashed" : "");
    }
}

static void release_json(void *value)
{
    json_decref(value);
}

static bool print_dot(govmark_store *store, const char *id, int depth, govmark_error **error)
{
    g_autoptr(GString) out = g_string_new(NULL);
    g_autoptr(GPtrArray) links = g_ptr_array_new_with_free_func(release_json);
    g_autoptr(GHashTable) ends = g_hash_table_new(g_str_hash, g_str_equal);
    drawing picture = {out, links, ends};
    if (!govmark_links_graph(store, id, depth, gather, &picture, error))
        return false;

    for (guint i = 0; i < links->len; i++)
        draw_link(&picture, links->pdata[i]);
    cli_print("digraph links {\n  rankdir=LR;\n  node [shape=box];\n%s}\n", out->str);
    return true;
}

/* ---- The command ---- */

static bool print_types(govmark_store *store, const char *id, int depth, govmark_error **error)
{
    size_t count = 0;
    if (!govmark_links_entity_types(store, id, depth, cli_print_json_row, &count, error))
        return false;
    cli_end_json_rows(count);
    return true;
}

static bool print_entities(govmark_store *store, const char *id, int depth, cli_report *report,
                           govmark_error **error)
{
    if (report->format == REPORT_DOT)
        return print_dot(store, id, depth, error);
    return govmark_links_graph(store, id, depth, cli_report_row, report, error) &&
           cli_report_end(report) == EXIT_DONE;
}

static exit_status run(const cli_args *args)
{
    int64_t depth = 1;
    cli_report report = {.formats = "text|json|dot", .print_text = print_line};
    bool wants_types = cli_flag(args, "types");
    const char *format = cli_value(args, "format");
    if (!wants_types && !args->operand_count)
        return cli_usage_error(args, "missing ID");
    if (wants_types && format && !g_str_equal(format, "json"))
        return cli_usage_error(args, "--types prints only JSON");
    if (!cli_integer(args, "depth", 0, G_MAXINT, &depth))
        return EXIT_BAD_INPUT;
    govmark_store *store = cli_report_open(args, &report);
    if (!store)
        return EXIT_BAD_INPUT;

    govmark_error *error = NULL;
    const char *id = args->operands[0];
    bool printed = wants_types ? print_types(store, id, (int)depth, &error)
                               : print_entities(store, id, (int)depth, &report, &error);
    govmark_store_close(store);
    return printed ? EXIT_DONE : cli_fail(error);
}

static const cli_option options[] = {
    {"depth", "N", "how many links away to go (default: 1)"},
    {"format", "text|json|dot", "how to print the entities"},
    {"types", NULL, "print their types instead; with no ID, every link type"},
    {0},
};

const cli_command cli_links_graph = {
    .name = "links graph",
    .operands = "[ID]",
    .max_operands = 1,
    .summary = "Export the neighbourhood of a page or a link",
    .details = "ID is a content id, a base path or a link's id. Links are followed both ways,\n"
               "and so are the contacts and editions named in text. The JSON is an array of\n"
               "Block Protocol entities, whose links 'govmark import' reads back.",
    .example = "govmark links graph 0b7e5c1a-6d2f-4a83-9c41-5e8f2a7d3b10 --depth 2 --format dot",
    .options = options,
    .run = run,
};
