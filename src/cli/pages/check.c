#include <string.h>
#include <unistd.h>

#include "check/checker.h"
#include "check/pages.h"
#include "check/report.h"
#include "cli/cli.h"
#include "cli/input.h"
#include "cli/report.h"
#include "render/render.h"
#include "store/store.h"

static const char FORMAT_NAMES[] = "text|json|sarif|github";
static const check_format *const FORMATS[] = {&TEXT_REPORT, &JSON_REPORT, &SARIF_REPORT,
                                              &GITHUB_REPORT};

/* Whichever read standard input second would find it empty, and pass. */
static bool reads_stdin_twice(const cli_args *args)
{
    static const char *const FILE_OPTIONS[] = {"contacts", "editions", "options"};
    unsigned count = g_strv_contains((const char *const *)args->operands, "-");
    for (size_t option = 0; option < G_N_ELEMENTS(FILE_OPTIONS); option++)
        for (unsigned i = 0; cli_value_at(args, FILE_OPTIONS[option], i); i++)
            count += strcmp(cli_value_at(args, FILE_OPTIONS[option], i), "-") == 0;
    return count > 1;
}

/* Leaves `*store` NULL if files stand in for it. */
static bool open_store(const cli_args *args, govmark_store **store, govmark_error **error)
{
    bool is_needed = !args->operand_count || !cli_flag(args, "contacts");
    if (!is_needed && cli_flag(args, "editions"))
        return true;

    g_autoptr(govmark_error) cause = NULL;
    const char *path = cli_store_path(args);
    *store = govmark_store_open(path, GOVMARK_STORE_READ, &cause);
    if (*store)
        return true;
    if (govmark_error_get_kind(cause) != GOVMARK_ERROR_NOT_FOUND)
        return error_propagate(error, g_steal_pointer(&cause));
    if (!is_needed)
        return true;
    return fail(error, GOVMARK_ERROR_NOT_FOUND, "there is no store at %s, so %s", path,
                args->operand_count
                    ? "no contacts to check against: give --contacts FILE or --db PATH"
                    : "nothing to check: name files, folders or - for standard input");
}

static bool read_records(govmark_checker *checker, const cli_args *args, const char *option,
                         const char *type, govmark_error **error)
{
    const char *path;
    for (unsigned i = 0; (path = cli_value_at(args, option, i)); i++) {
        FILE *stream = input_open(path, error);
        bool was_read = stream && govmark_checker_read(checker, type, stream, input_name(path),
                                                       cli_print_note, NULL, error);
        input_close(stream);
        if (!was_read)
            return false;
    }
    return true;
}

static bool ignore_rules(govmark_checker *checker, const cli_args *args, govmark_error **error)
{
    for (unsigned i = 0; cli_value_at(args, "ignore", i); i++) {
        g_auto(GStrv) rules = g_strsplit(cli_value_at(args, "ignore", i), ",", 0);
        for (char **rule = rules; *rule; rule++)
            if (!govmark_checker_ignore(checker, g_strstrip(*rule), error))
                return false;
    }
    return true;
}

/* Takes the piece. The formats have made it safe already, and it may be in colour. */
static bool print_piece(char *piece)
{
    cli_progress_end();
    bool printed = fputs(piece, stdout) >= 0;
    g_free(piece);
    return printed;
}

static bool print_finding(const govmark_row *row, void *report)
{
    return print_piece(report_add(report, row->fields));
}

static void note_failure(check_report *report, govmark_error *error)
{
    cli_fail(error);
    report->is_incomplete = true;
}

/* One page that cannot be read does not hide what is wrong with the rest. */
static void check_pages(govmark_checker *checker, const GPtrArray *paths,
                        const govmark_options *options, check_report *report)
{
    for (guint i = 0; i < paths->len; i++) {
        const char *path = paths->pdata[i];
        govmark_error *error = NULL;
        size_t length = 0;
        g_autofree char *page = cli_read_text(path, &length, &error);
        if (!page || !govmark_check_page(checker, page, length, input_name(path), options,
                                         print_finding, report, &error))
            note_failure(report, error);
        cli_progress("checked %u of %u files", i + 1, paths->len);
    }
}

static void show_progress(size_t count)
{
    cli_progress("checked %zu editions", count);
}

static void check_store(govmark_checker *checker, check_report *report)
{
    govmark_error *error = NULL;
    checker->progress = show_progress;
    if (!govmark_check_store(checker, print_finding, report, &error))
        note_failure(report, error);
}

static exit_status conclude(const cli_args *args, const check_report *report, size_t checked)
{
    if (isatty(STDERR_FILENO))
        cli_note("%zu error%s and %zu warning%s in %zu %s%s", report->errors,
                 cli_plural((int64_t)report->errors), report->warnings,
                 cli_plural((int64_t)report->warnings), checked,
                 args->operand_count ? "file" : "edition", cli_plural((int64_t)checked));
    if (report->is_incomplete)
        return EXIT_BAD_INPUT;
    return report->errors || (report->warnings && cli_flag(args, "strict")) ? EXIT_UNDONE
                                                                            : EXIT_DONE;
}

static bool wants_colour(void)
{
    const char *no_colour = g_getenv("NO_COLOR");
    return isatty(STDOUT_FILENO) && !(no_colour && *no_colour) &&
           g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

static exit_status run(const cli_args *args)
{
    int format = 0;
    if (!cli_choice(args, "format", FORMAT_NAMES, &format))
        return EXIT_BAD_INPUT;
    if (reads_stdin_twice(args))
        return cli_usage_error(args, "standard input (-) can be read only once");
    if (!args->operand_count && (cli_flag(args, "locale") || cli_flag(args, "options")))
        return cli_usage_error(args,
                               "--locale and --options are for files; editions have their own");

    govmark_error *error = NULL;
    g_autoptr(govmark_store) store = NULL;
    g_autoptr(GPtrArray) paths = args->operand_count ? find_pages(args->operands, &error) : NULL;
    g_autoptr(govmark_options) options = error ? NULL : cli_read_options(args, &error);
    if (!options || !open_store(args, &store, &error))
        return cli_fail(error);

    g_autoptr(govmark_checker) checker = govmark_checker_new(store);
    if (!ignore_rules(checker, args, &error) ||
        !read_records(checker, args, "contacts", "contact", &error) ||
        !read_records(checker, args, "editions", "edition", &error))
        return cli_fail(error);

    check_report report = {FORMATS[format], wants_colour()};
    print_piece(report_begin(&report));
    if (paths)
        check_pages(checker, paths, options, &report);
    else
        check_store(checker, &report);
    print_piece(report_end(&report));
    return conclude(args, &report, govmark_checker_count(checker));
}

static const cli_option OPTIONS[] = {
    {"contacts", "FILE", "contacts as CSV or JSON, instead of the store's (may be repeated)"},
    {"editions", "FILE", "editions as JSON, instead of the store's (may be repeated)"},
    {"format", "FORMAT", "text (default), json, sarif or github"},
    {"strict", NULL, "fail on warnings too"},
    {"ignore", "RULE", "turn a rule off (may be repeated)"},
    {"locale", "LOCALE", "the language of the files (default: en)"},
    {"options", "FILE", "render options as JSON, such as the files' attachments"},
    {0},
};

const cli_command cli_check = {
    .name = "check",
    .operands = "[PATH...]",
    .max_operands = ANY_NUMBER,
    .summary = "Find dangling contacts, broken links and mistyped tokens",
    .details =
        "Checks files, the .md, .govspeak and .txt files in folders, or - for standard input.\n"
        "With no path, checks every draft and live edition in the store.\n"
        "Exits 1 if it finds an error, and 2 if anything could not be checked.",
    .example = "govmark check content --contacts contacts.csv",
    .options = OPTIONS,
    .run = run,
};
