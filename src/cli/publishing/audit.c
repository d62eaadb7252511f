#include <string.h>

#include "cli/publishing/target.h"
#include "cli/report.h"

enum { SAME, STALE, DIFFERS, ABSENT, STATUS_COUNT };
static const char *const statuses[STATUS_COUNT] = {"same", "stale", "differs", "absent"};

typedef struct {
    cli_report report;
    intmax_t counts[STATUS_COUNT];
    intmax_t total;
} tally;

static void print_page(G_GNUC_UNUSED const cli_report *report, const govmark_row *row)
{
    const char *status = govmark_row_text(row, "status");
    const char *locale = govmark_row_text(row, "locale");
    if (strcmp(status, statuses[SAME]) == 0)
        return;
    g_autoptr(GString) line = g_string_new(NULL);
    g_string_printf(line, "%-8s %s", status,
                    cli_field(row, "base_path", govmark_row_text(row, "content_id")));
    if (strcmp(locale, "en") != 0)
        g_string_append_printf(line, " [%s]", locale);
    cli_print("%s\n", g_strdelimit(line->str, "\n", ' '));
    if (govmark_row_text(row, "diff"))
        cli_print("    %s\n", govmark_row_text(row, "diff"));
}

static bool take_row(const govmark_row *row, void *context)
{
    tally *self = context;
    self->total++;
    for (int i = 0; i < STATUS_COUNT; i++)
        self->counts[i] += strcmp(govmark_row_text(row, "status"), statuses[i]) == 0;
    return cli_report_row(row, &self->report);
}

static bool show_progress(const govmark_row *row, G_GNUC_UNUSED void *context)
{
    cli_progress("%jd of %jd read", (intmax_t)govmark_row_number(row, "done"),
                 (intmax_t)govmark_row_number(row, "total"));
    return true;
}

static exit_status end_with_counts(const tally *self)
{
    const intmax_t *counts = self->counts;
    exit_status status = cli_report_end(&self->report);
    g_autofree char *line =
        g_strdup_printf("%jd live page%s: %jd same, %jd stale, %jd differ%s, %jd absent",
                        self->total, cli_plural(self->total), counts[SAME], counts[STALE],
                        counts[DIFFERS], counts[DIFFERS] == 1 ? "s" : "", counts[ABSENT]);
    if (self->report.format == REPORT_JSON)
        cli_note("%s", line);
    else
        cli_print("%s\n", line);
    return counts[SAME] == self->total ? status : EXIT_UNDONE;
}

static exit_status run(const cli_args *args)
{
    g_autoptr(govmark_publisher) publisher = NULL;
    if (!cli_target(args, &publisher))
        return EXIT_BAD_INPUT;
    if (!publisher)
        return cli_usage_error(args, "there is no Publishing API to read: give --api URL, or set "
                                     "PLEK_SERVICE_PUBLISHING_API_URI");

    tally pages = {.report = {"text|json", print_page}};
    govmark_store *store = cli_report_open(args, &pages.report);
    if (!store)
        return EXIT_BAD_INPUT;
    govmark_error *error = NULL;
    govmark_publisher_set_progress(publisher, show_progress, NULL);
    bool has_read = govmark_audit(publisher, store, take_row, &pages, &error);
    govmark_store_close(store);
    return has_read ? end_with_counts(&pages) : cli_fail(error);
}

static const cli_option options[] = {
    CLI_API_OPTION,
    {"jobs", "N", "pages to read at once (default: 8)"},
    CLI_CALLING_OPTIONS,
    {"format", "text|json", "how to print the pages"},
    {0},
};

const cli_command cli_audit = {
    .name = "audit",
    .operands = "",
    .summary = "Compare the Publishing API's live pages with the store's, and write nothing",
    .details = "A page is 'same'; 'stale' if only its contacts and admin links read differently;\n"
               "'differs' if anything else does, so that sending it could undo someone's work;\n"
               "or 'absent'. It exits with 1 unless all are the same.",
    .example = "govmark audit --rate 20",
    .options = options,
    .run = run,
};
