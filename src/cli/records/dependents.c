#include "cli/report.h"

static void print_dot(const cli_report *report, const govmark_row *row)
{
    g_autofree char *name = cli_row_name(row);
    g_autofree char *page = g_strdup_printf("edition %s (%s)", name, cli_field(row, "locale", ""));
    cli_print_node(page, cli_field(row, "base_path", cli_field(row, "title", "")), false);
    cli_print_arrow(page, report->subject);
}

typedef struct {
    const char *option;
    bool (*list)(govmark_store *store, const char *id, govmark_row_visitor visit, void *context,
                 govmark_error **error);
} subject_kind;

static const subject_kind KINDS[] = {
    {"contact", govmark_list_contact_dependents},
    {"edition", govmark_list_edition_dependents},
    {"block", govmark_list_block_dependents},
};

/* NULL unless exactly one is given. */
static const subject_kind *chosen_kind(const cli_args *args)
{
    const subject_kind *chosen = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(KINDS); i++) {
        if (!cli_value(args, KINDS[i].option))
            continue;
        if (chosen)
            return NULL;
        chosen = &KINDS[i];
    }
    return chosen;
}

static exit_status run(const cli_args *args)
{
    const subject_kind *kind = chosen_kind(args);
    if (!kind)
        return cli_usage_error(args, "expected either --contact ID or --edition ID or --block ID");

    const char *id = cli_value(args, kind->option);
    g_autofree char *subject = g_strconcat(kind->option, " ", id, NULL);
    cli_report report = {"text|json|dot", cli_print_edition, print_dot, "no dependents", subject};
    govmark_store *store = cli_report_open(args, &report);
    if (!store)
        return EXIT_BAD_INPUT;

    govmark_error *error = NULL;
    bool listed = kind->list(store, id, cli_report_row, &report, &error);
    govmark_store_close(store);
    return listed ? cli_report_end(&report) : cli_fail(error);
}

static const cli_option options[] = {
    {"contact", "ID", "those that embed this contact, by number or by content id"},
    {"edition", "ID", "those that link to any edition of its document, or embed it"},
    {"block", "ID", "those that embed this content block, by content id or by alias"},
    {"format", "text|json|dot", "how to print them"},
    {0},
};

const cli_command cli_dependents = {
    .name = "dependents",
    .operands = "",
    .summary = "List the drafts and live editions that use a contact, edition or block",
    .details = "ID is a number or a content id, and need not exist yet. An edition may also be\n"
               "named by its base path.",
    .example = "govmark dependents --contact 1858",
    .options = options,
    .run = run,
};
