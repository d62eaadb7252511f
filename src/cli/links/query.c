#include "cli/links/query.h"

#include "base/error.h"
#include "cli/input.h"
#include "store/store.h"

const cli_option links_query_options[] = {
    {"locale", "CODE", "the language to read in (default: a base path's own, or en)"},
    {"with-drafts", NULL, "let drafts stand in for live editions"},
    {"rules", "FILE", "add, rename or hide relationships; may be repeated"},
    {"format", "text|json", "how to print the answer"},
    {0},
};

static bool add_rules(govmark_link_options *options, const char *path, govmark_error **error)
{
    size_t length = 0;
    g_autofree char *json = cli_read_text(path, &length, error);
    if (!json)
        return false;
    return govmark_link_options_add_rules(options, json, length, error) ||
           error_prefix(error, "%s", input_name(path));
}

static bool read_options(const cli_args *args, govmark_link_options *options, govmark_error **error)
{
    const char *locale = cli_value(args, "locale"), *path;
    if (locale && !govmark_link_options_set_locale(options, locale, error))
        return false;
    govmark_link_options_set_with_drafts(options, cli_flag(args, "with-drafts"));
    for (unsigned i = 0; (path = cli_value_at(args, "rules", i)); i++)
        if (!add_rules(options, path, error))
            return false;
    return true;
}

/* A base path names one translation. If it names none, the question itself will say so. */
static bool use_locale_of_path(const cli_args *args, const links_query *query,
                               govmark_error **error)
{
    const char *page = query->operands[0];
    if (cli_value(args, "locale") || !page || !names_a_path(page))
        return true;
    g_autoptr(json_t) edition = store_get_edition(query->store, page, NULL, NULL);
    return !edition ||
           govmark_link_options_set_locale(query->options, field_text(edition, "locale"), error);
}

exit_status links_query_run(const cli_args *args,
                            bool (*ask)(const links_query *query, govmark_error **error))
{
    int format = REPORT_TEXT;
    if (!cli_choice(args, "format", "text|json", &format))
        return EXIT_BAD_INPUT;

    govmark_error *error = NULL;
    links_query query = {
        .operands = args->operands,
        .options = govmark_link_options_new(),
        .format = format,
    };
    if (read_options(args, query.options, &error))
        query.store = govmark_store_open(cli_store_path(args), GOVMARK_STORE_READ, &error);
    bool answered = query.store && use_locale_of_path(args, &query, &error) && ask(&query, &error);

    govmark_store_close(query.store);
    govmark_link_options_free(query.options);
    return answered ? EXIT_DONE : cli_fail(error);
}

void links_print_page(G_GNUC_UNUSED const cli_report *report, const govmark_row *row)
{
    g_autofree char *line =
        g_strdup_printf("%s  %s  %s", cli_field(row, "content_id", ""),
                        cli_field(row, "base_path", "-"), cli_field(row, "title", ""));
    cli_print("%s\n", g_strchomp(g_strdelimit(line, "\n", ' ')));
}
