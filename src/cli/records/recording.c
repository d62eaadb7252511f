#include "cli/records/recording.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "cli/input.h"
#include "cli/links/query.h"
#include "cli/publishing/target.h"
#include "cli/report.h"
#include "store/store.h"

/* ---- Input ---- */

const char *cli_actor(const cli_args *args)
{
    const char *actor = cli_value(args, "actor");
    return actor ? actor : g_get_user_name();
}

bool cli_operands_exist(const cli_args *args)
{
    for (char **path = args->operands; *path; path++) {
        if (strcmp(*path, "-") != 0 && access(*path, R_OK) != 0) {
            cli_note("%s: %s", *path, g_strerror(errno));
            return false;
        }
    }
    return true;
}

static exit_status read_path(govmark_change *change, const char *path)
{
    govmark_error *error = NULL;
    FILE *stream = input_open(path, &error);
    if (!stream)
        return cli_fail(error);
    bool read = govmark_change_read(change, stream, input_name(path), &error);
    input_close(stream);
    return read ? EXIT_DONE : cli_fail(error);
}

exit_status cli_read_operands(const cli_args *args, govmark_change *change)
{
    exit_status status = args->operand_count ? EXIT_DONE : read_path(change, "-");
    for (char **path = args->operands; *path && status == EXIT_DONE; path++)
        status = read_path(change, *path);
    return status;
}

/* ---- Output ---- */

static bool show_progress(const govmark_row *summary, G_GNUC_UNUSED void *context)
{
    intmax_t queued = govmark_row_number(summary, "queued");
    if (queued)
        cli_progress("queueing %jd pages", queued);
    else
        cli_progress("%jd records", (intmax_t)govmark_row_number(summary, "records"));
    return true;
}

/* "3 records: 1 changed, 2 unchanged. 5 pages queued." */
static void print_summary(const govmark_row *summary, const char *queued_words)
{
    static const char *const effects[] = {"created", "changed", "deleted", "unchanged"};
    intmax_t records = govmark_row_number(summary, "records");
    intmax_t queued = govmark_row_number(summary, "queued");

    cli_print("%jd record%s", records, cli_plural(records));
    const char *separator = ":";
    for (size_t i = 0; i < G_N_ELEMENTS(effects); i++) {
        intmax_t count = govmark_row_number(summary, effects[i]);
        if (count) {
            cli_print("%s %jd %s", separator, count, effects[i]);
            separator = ",";
        }
    }
    cli_print(". %jd page%s %s.\n", queued, cli_plural(queued), queued_words);
}

static void print_difference(const cli_report *report, const govmark_row *row)
{
    cli_print_edition(report, row);
    cli_print("%s\n", cli_field(row, "diff", ""));
}

static void print_linking_page(const cli_report *report, const govmark_row *row)
{
    if (report->count == 0)
        cli_print("Linking pages, which the Publishing API refreshes itself:\n");
    links_print_page(report, row);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FILE, fclose)

static bool spool_row(const govmark_row *row, void *spool)
{
    return json_dumpf(row->fields, spool, 0) == 0;
}

static bool rewind_spool(FILE *spool)
{
    return !ferror(spool) && fseek(spool, 0, SEEK_SET) == 0;
}

static void print_spooled(FILE *spool, cli_report *report)
{
    for (bool more = true; more;) {
        json_t *fields = json_loadf(spool, JSON_DISABLE_EOF_CHECK, NULL);
        more = fields && row_visit(fields, cli_report_row, report);
    }
}

/* Nothing is printed until the change is undone: a pager must not keep other writers waiting. */
static exit_status preview(govmark_change *change, cli_report *report)
{
    govmark_error *error = NULL;
    g_autoptr(FILE) embedding = tmpfile();
    g_autoptr(FILE) linking = embedding ? tmpfile() : NULL;
    if (linking && !(govmark_change_preview(change, spool_row, embedding, &error) &&
                     govmark_change_preview_linking(change, spool_row, linking, &error)))
        return cli_fail(error);
    if (!linking || !rewind_spool(embedding) || !rewind_spool(linking)) {
        cli_note("cannot write a temporary file: %s", g_strerror(errno));
        return EXIT_BAD_INPUT;
    }
    change_undo(change);

    print_spooled(embedding, report);
    if (report->format == REPORT_TEXT) {
        cli_print("Dry run of ");
        print_summary(govmark_change_summary(change), "would be queued");
        *report = (cli_report){.print_text = print_linking_page};
    }
    print_spooled(linking, report);
    return cli_report_end(report);
}

static exit_status commit(govmark_change *change, const cli_report *report)
{
    govmark_error *error = NULL;
    if (!govmark_change_commit(change, &error))
        return cli_fail(error);

    if (report->format == REPORT_JSON) {
        g_autofree char *json = govmark_row_json(govmark_change_summary(change));
        cli_progress_end();
        puts(json);
    } else {
        print_summary(govmark_change_summary(change), "queued");
    }
    fflush(stdout);
    return EXIT_DONE;
}

/* ---- The whole command ---- */

static exit_status make_change(const cli_args *args, const cli_recording *recording,
                               govmark_store *store, cli_report *report)
{
    govmark_change *change = govmark_change_new(store);
    govmark_change_set_note_handler(change, cli_print_note, NULL);
    govmark_change_set_progress(change, show_progress, NULL);

    govmark_error *error = NULL;
    exit_status status = govmark_change_set_actor(change, cli_actor(args), &error)
                             ? recording->fill(args, store, change)
                             : cli_fail(error);
    if (status == EXIT_DONE)
        status = cli_flag(args, "dry-run") ? preview(change, report) : commit(change, report);
    govmark_change_free(change);
    return status;
}

exit_status cli_record(const cli_args *args, const cli_recording *recording)
{
    bool dry_run = cli_flag(args, "dry-run");
    cli_report report = {.print_text = print_difference};
    g_autoptr(govmark_publisher) publisher = NULL;
    if (!cli_choice(args, "format", "text|json", &report.format) ||
        (recording->sends && !cli_target(args, &publisher)))
        return EXIT_BAD_INPUT;

    govmark_error *error = NULL;
    govmark_store *store = govmark_store_open(
        cli_store_path(args), dry_run ? GOVMARK_STORE_WRITE : recording->mode, &error);
    if (!store)
        return cli_fail(error);

    exit_status status = make_change(args, recording, store, &report);
    if (status == EXIT_DONE && !dry_run)
        status = cli_send_as(report.format == REPORT_JSON ? SEND_SILENTLY : SEND_AS_TEXT, publisher,
                             store);
    govmark_store_close(store);
    return status;
}
