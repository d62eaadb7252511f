#include <string.h>

#include "cli/report.h"

typedef struct {
    govmark_store *store;
    size_t count;
    govmark_error *error;
} printer;

/* The contact as a page in the translation's locale shows it. */
static char *contact_text(govmark_store *store, const char *name, const char *locale,
                          govmark_error **error)
{
    g_autofree char *token = g_strconcat("[Contact:", name, "]", NULL);
    govmark_options *options = govmark_options_new(NULL, error);
    govmark_document *document = NULL;
    if (options && govmark_options_set_locale(options, locale, error))
        document =
            govmark_render(token, strlen(token), options, govmark_store_resolver(store), error);

    char *text = document ? govmark_document_format(document, GOVMARK_FORMAT_TEXT, NULL) : NULL;
    govmark_document_free(document);
    govmark_options_free(options);
    return text;
}

static bool print_translation(const govmark_row *row, void *context)
{
    printer *self = context;
    const char *locale = cli_field(row, "locale", "en");
    g_autofree char *name = cli_row_name(row);
    g_autofree char *text = contact_text(self->store, name, locale, &self->error);
    if (!text)
        return false;

    if (self->count++ == 0) {
        intmax_t pages = govmark_row_number(row, "pages");
        cli_print("contact %s, used by %jd page%s\n", name, pages, cli_plural(pages));
        if (govmark_row_number(row, "id") && govmark_row_text(row, "content_id"))
            cli_print("content id %s\n", govmark_row_text(row, "content_id"));
    }
    cli_print("\n[%s] updated %s\n%s\n", locale, cli_field(row, "updated_at", ""),
              g_strchomp(text));
    return true;
}

static exit_status run(const cli_args *args)
{
    cli_report report = {"text|json"};
    govmark_store *store = cli_report_open(args, &report);
    if (!store)
        return EXIT_BAD_INPUT;

    printer text = {store};
    bool as_text = report.format == REPORT_TEXT;
    bool shown = govmark_show_contact(store, args->operands[0], cli_value(args, "locale"),
                                      as_text ? print_translation : cli_report_row,
                                      as_text ? (void *)&text : &report, &text.error);
    govmark_store_close(store);
    return shown && !text.error ? cli_report_end(&report) : cli_fail(text.error);
}

static const cli_option options[] = {
    {"locale", "LOCALE", "only this translation"},
    {"format", "text|json", "as pages show it, or as records"},
    {0},
};

const cli_command cli_contact_show = {
    .name = "contact show",
    .operands = "ID",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Show a contact, with the number of pages that use it",
    .details = "ID is a number or a content id.",
    .example = "govmark contact show 1858",
    .options = options,
    .run = run,
};
