#include "cli/pages/check_run.h"

#include <string.h>
#include <unistd.h>

#include "base/row.h"
#include "cli/report.h"

/* Takes the piece. The formats have made it safe already, and it may be in colour. */
static void print_piece(const check_run *run, char *piece)
{
    cli_progress_end();
    if (run->mending != MEND_AS_DIFF)
        fputs(piece, stdout); /* main() reports a failure */
    g_free(piece);
}

static void report_findings(check_run *run, json_t *findings)
{
    if (run->to_write) {
        baseline_add(run->to_write, findings);
        run->in_baseline += json_array_size(findings);
        return;
    }
    g_autoptr(json_t) fresh =
        run->known ? baseline_sift(run->known, findings) : json_incref(findings);
    run->in_baseline += json_array_size(findings) - json_array_size(fresh);
    for (size_t i = 0; i < json_array_size(fresh); i++)
        print_piece(run, report_add(&run->report, json_array_get(fresh, i)));
}

static void note_failure(check_run *run, govmark_error *error)
{
    cli_fail(error);
    run->report.is_incomplete = true;
}

/* ---- Files ---- */

/* It is said of the first page only, since the cause is the same for them all. */
static void note_lack_of_contacts(check_run *run, const govmark_error *error)
{
    if (!run->lacks_contacts)
        cli_note("%s: give --contacts FILE or --db PATH, or set contacts in .govmark.yml",
                 govmark_error_message(error));
    run->lacks_contacts = run->report.is_incomplete = true;
}

static void take_file(checked_file *file, void *context)
{
    check_run *run = context;
    for (guint i = 0; i < file->notes->len; i++)
        cli_note("%s", (char *)file->notes->pdata[i]);
    if (file->found.lacks_contacts)
        note_lack_of_contacts(run, file->error);
    else if (file->error)
        note_failure(run, g_steal_pointer(&file->error));

    if (file->diff) {
        cli_progress_end();
        fputs(file->diff, stdout);
    }
    if (file->was_read) {
        report_findings(run, file->found.rows);
        run->files_read++;
        run->mendable += file->found.fixes->len;
    }
    run->mended += file->mended;
    cli_progress("checked %zu of %u files", ++run->files_taken, run->paths->len);
}

/* ---- The store ---- */

static bool take_row(const govmark_row *row, void *run)
{
    g_autoptr(json_t) alone = json_pack("[O]", row->fields);
    report_findings(run, alone);
    return !ferror(stdout);
}

static void show_progress(size_t count)
{
    cli_progress("checked %zu editions", count);
}

static void check_store(check_run *run)
{
    govmark_error *error = NULL;
    run->checker->progress = show_progress;
    if (!govmark_check_store(run->checker, take_row, run, &error))
        note_failure(run, error);
}

/* ---- The end ---- */

static void add_count(GString *line, const char *before, size_t count, const char *noun)
{
    g_string_append_printf(line, "%s%zu %s%s", before, count, noun, cli_plural((int64_t)count));
}

static void summarise(const check_run *run)
{
    g_autoptr(GString) line = g_string_new(NULL);
    add_count(line, "", run->report.errors, "error");
    add_count(line, " and ", run->report.warnings, "warning");
    add_count(line, " in ", run->paths ? run->files_read : govmark_checker_count(run->checker),
              run->paths ? "file" : "edition");
    if (run->in_baseline)
        g_string_append_printf(line, "; %zu more in the baseline", run->in_baseline);
    if (run->mending == MEND_FILES)
        add_count(line, "; made ", run->mended, "change");
    else if (run->mending == MEND_AS_DIFF)
        add_count(line, "; would make ", run->mended, "change");
    else if (run->mendable && !run->to_write)
        g_string_append_printf(line, "; --fix can mend %zu", run->mendable);

    fflush(stdout); /* so that it comes last in a log of both streams */
    cli_note("%s", line->str);
}

/* One that lacked some pages' findings would fail a later build over them. */
static void write_baseline(check_run *run)
{
    govmark_error *error = NULL;
    if (run->report.is_incomplete)
        cli_note("the baseline was not written, because not everything could be checked");
    else if (!baseline_write(run->to_write, &error))
        note_failure(run, error);
}

static bool is_in_a_pipeline(const check_run *run)
{
    return run->paths && run->paths->len == 1 && strcmp(run->paths->pdata[0], "-") == 0 &&
           !isatty(STDERR_FILENO);
}

exit_status check_run_to_end(check_run *run)
{
    print_piece(run, report_begin(&run->report));
    if (run->paths)
        check_files(&(file_checking){run->checker, run->options, run->mending, take_file, run},
                    run->paths);
    else
        check_store(run);
    if (run->to_write)
        write_baseline(run);
    print_piece(run, report_end(&run->report));
    if (!is_in_a_pipeline(run))
        summarise(run);

    if (run->report.is_incomplete)
        return EXIT_BAD_INPUT;
    bool fails = run->report.errors || (run->report.warnings && run->is_strict);
    return fails ? EXIT_UNDONE : EXIT_DONE;
}
