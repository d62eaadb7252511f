#include "cli/report.h"

govmark_store *cli_report_open(const cli_args *args, cli_report *report)
{
    if (!cli_choice(args, "format", report->formats, &report->format))
        return NULL;

    govmark_error *error = NULL;
    govmark_store *store = govmark_store_open(cli_store_path(args), GOVMARK_STORE_READ, &error);
    if (!store)
        cli_fail(error);
    return store;
}

static const char DOT_OPENING[] = "digraph dependencies {\n  rankdir=LR;\n  node [shape=box];\n";

bool cli_report_row(const govmark_row *row, void *report)
{
    cli_report *self = report;
    if (self->format == REPORT_JSON)
        return cli_print_json_row(row, &self->count);

    if (self->format == REPORT_DOT && self->count == 0)
        fputs(DOT_OPENING, stdout);
    (self->format == REPORT_DOT ? self->print_dot : self->print_text)(self, row);
    self->count++;
    return !ferror(stdout);
}

exit_status cli_report_end(const cli_report *report)
{
    if (report->format == REPORT_JSON)
        cli_end_json_rows(report->count);
    else if (report->format == REPORT_DOT)
        printf("%s}\n", report->count ? "" : DOT_OPENING);
    else if (report->count == 0 && report->when_empty)
        cli_note("%s", report->when_empty);
    return EXIT_DONE;
}

const char *cli_field(const govmark_row *row, const char *field, const char *otherwise)
{
    const char *text = govmark_row_text(row, field);
    return text ? text : otherwise;
}

char *cli_row_name(const govmark_row *row)
{
    intmax_t id = govmark_row_number(row, "id");
    return id ? g_strdup_printf("%jd", id) : g_strdup(cli_field(row, "content_id", ""));
}

void cli_print_edition(G_GNUC_UNUSED const cli_report *report, const govmark_row *row)
{
    intmax_t id = govmark_row_number(row, "id");
    g_autofree char *number = id ? g_strdup_printf("%jd", id) : g_strdup("-");
    g_autofree char *line = g_strdup_printf(
        "%-7s %-3s %-10s %s  %s", number, cli_field(row, "locale", ""), cli_field(row, "state", ""),
        cli_field(row, "base_path", cli_field(row, "content_id", "")), cli_field(row, "title", ""));
    cli_print("%s\n", g_strchomp(g_strdelimit(line, "\n", ' ')));
}

char *cli_dot_escape(const char *text)
{
    GString *escaped = g_string_new(text);
    g_string_replace(escaped, "\\", "\\\\", 0);
    g_string_replace(escaped, "\"", "\\\"", 0);
    g_string_replace(escaped, "&", "&amp;", 0);
    g_string_replace(escaped, "\n", " ", 0);
    return g_string_free(escaped, FALSE);
}

void cli_print_arrow(const char *from, const char *to)
{
    g_autofree char *tail = cli_dot_escape(from);
    g_autofree char *head = cli_dot_escape(to);
    cli_print("  \"%s\" -> \"%s\";\n", tail, head);
}

void cli_print_node(const char *node, const char *detail, bool dashed)
{
    g_autofree char *name = cli_dot_escape(node);
    g_autofree char *label = cli_dot_escape(detail);
    cli_print("  \"%s\" [label=\"%s\\n%s\"%s];\n", name, name, label,
              dashed ? ", style=dashed" : "");
}

const char *cli_plural(int64_t count)
{
    return count == 1 ? "" : "s";
}
