#include <unistd.h>

#include "check/path.h"
#include "cli/input.h"
#include "cli/pages/check_run.h"
#include "cli/pages/inputs.h"
#include "project/files.h"

static const char FORMAT_NAMES[] = "text|json|sarif|github";
static const check_format *const FORMATS[] = {&TEXT_REPORT, &JSON_REPORT, &SARIF_REPORT,
                                              &GITHUB_REPORT};

/* What is wrong with the arguments, or NULL. */
static const char *misuse_of(const cli_args *args, const check_format *format)
{
    bool reads_stdin = g_strv_contains((const char *const *)args->operands, "-");
    bool is_dry = cli_flag(args, "dry-run");
    if (count_stdin_reads(args) > 1)
        return "standard input (-) can be read only once";
    if (cli_flag(args, "store") && args->operand_count)
        return "expected either paths or --store";
    if (cli_flag(args, "fix") && reads_stdin)
        return "--fix mends files, not standard input";
    if (is_dry && !cli_flag(args, "fix"))
        return "--dry-run shows what --fix would do, so it needs --fix";
    if (is_dry && (format != &TEXT_REPORT || cli_flag(args, "write-baseline")))
        return "--dry-run prints a diff, so it cannot go with --format or --write-baseline";
    return NULL;
}

/* ---- What to check ---- */

/* With no paths from anywhere it is the store, unless there are settings and no store. */
static bool means_the_store(const cli_args *args, const project_settings *settings)
{
    if (cli_flag(args, "store"))
        return true;
    if (args->operand_count || settings->paths)
        return false;
    return !settings->file || cli_flag(args, "db") || access(cli_store_path(args), F_OK) == 0;
}

static GPtrArray *choose_pages(const cli_args *args, const project_settings *settings,
                               govmark_error **error)
{
    char *whole[] = {settings->folder, NULL};
    char **own = settings->paths ? settings->paths : whole;
    GPtrArray *pages = find_pages(settings, args->operand_count ? args->operands : own, error);
    for (guint i = pages && cli_flag(args, "force-exclude") ? pages->len : 0; i-- > 0;)
        if (!is_project_page(settings, pages->pdata[i]))
            g_ptr_array_remove_index(pages, i);
    return pages;
}

/* Files need no store, unless --db names one and nothing else gives their contacts. */
static bool open_store(page_inputs *inputs, bool is_checked, govmark_error **error)
{
    const cli_args *args = inputs->args;
    if (!inputs_open_store(inputs, is_checked, error))
        return false;
    bool is_named = cli_flag(args, "db") && !cli_flag(args, "contacts");
    if (inputs->store || !(is_checked || is_named))
        return true;
    return fail(error, GOVMARK_ERROR_NOT_FOUND, "there is no store at %s, so %s",
                cli_store_path(args),
                is_checked ? "nothing to check: name files, folders or - for standard input"
                           : "no contacts to check against: give --contacts FILE or another --db");
}

/* ---- How to check it ---- */

static bool choose_rules(govmark_checker *checker, const page_inputs *inputs, govmark_error **error)
{
    settings_apply_rules(inputs->settings, checker);
    for (unsigned i = 0; cli_value_at(inputs->args, "ignore", i); i++) {
        g_auto(GStrv) rules = g_strsplit(cli_value_at(inputs->args, "ignore", i), ",", 0);
        for (char **rule = rules; *rule; rule++)
            if (!govmark_checker_ignore(checker, g_strstrip(*rule), error))
                return false;
    }
    return true;
}

static bool choose_baseline(check_run *run, const page_inputs *inputs, govmark_error **error)
{
    const char *written = cli_value(inputs->args, "write-baseline");
    const char *given = cli_value(inputs->args, "baseline");
    const char *read = given ? given : inputs->settings->baseline;
    if (written) {
        run->to_write = baseline_new(written, error);
        return run->to_write;
    }
    if (!read || cli_flag(inputs->args, "no-baseline"))
        return true;
    if (settings_require(inputs->settings, read, error))
        run->known = baseline_read(read, error);
    return run->known;
}

static mending_mode mending_of(const cli_args *args)
{
    if (!cli_flag(args, "fix"))
        return MEND_NOTHING;
    return cli_flag(args, "dry-run") ? MEND_AS_DIFF : MEND_FILES;
}

static bool wants_colour(void)
{
    const char *no_colour = g_getenv("NO_COLOR");
    return isatty(STDOUT_FILENO) && !(no_colour && *no_colour) &&
           g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

/* Code scanning wants a path within the repository, wherever there is one. */
static char *store_name(const cli_args *args)
{
    const char *path = cli_store_path(args);
    return path_is_within(".", path) ? path_from(".", path) : path_absolute(path);
}

/* `paths` is NULL for the store. */
static exit_status check(const page_inputs *inputs, const GPtrArray *paths,
                         const check_format *format)
{
    const cli_args *args = inputs->args;
    g_autoptr(govmark_checker) checker = govmark_checker_new(inputs->store);
    g_autofree char *store = store_name(args);
    check_run run = {checker,
                     inputs->options,
                     paths,
                     mending_of(args),
                     .is_strict = cli_flag(args, "strict"),
                     .report = {format, wants_colour(), store}};

    govmark_error *error = NULL;
    bool is_ready = choose_rules(checker, inputs, &error) &&
                    inputs_read_records(inputs, checker->sources, &error) &&
                    choose_baseline(&run, inputs, &error);
    exit_status status = is_ready ? check_run_to_end(&run) : cli_fail(error);
    baseline_free(run.known);
    baseline_free(run.to_write);
    return status;
}

static exit_status run(const cli_args *args)
{
    int format = 0;
    if (!cli_choice(args, "format", FORMAT_NAMES, &format))
        return EXIT_BAD_INPUT;
    const char *misuse = misuse_of(args, FORMATS[format]);
    if (misuse)
        return cli_usage_error(args, "%s", misuse);

    govmark_error *error = NULL;
    g_auto(page_inputs)
        inputs = {args, cli_print_note, .settings = settings_find(cli_print_note, NULL, &error)};
    if (!inputs.settings)
        return cli_fail(error);
    bool is_store = means_the_store(args, inputs.settings);
    if (is_store &&
        (cli_flag(args, "locale") || cli_flag(args, "options") || cli_flag(args, "fix")))
        return cli_usage_error(args, "--locale, --options and --fix are for files, not the store");

    g_autoptr(GPtrArray) paths = is_store ? NULL : choose_pages(args, inputs.settings, &error);
    if (error || !inputs_read_options(&inputs, &error) || !open_store(&inputs, is_store, &error))
        return cli_fail(error);
    return check(&inputs, paths, FORMATS[format]);
}

static const cli_option OPTIONS[] = {
    {"contacts", "FILE", "contacts as CSV or JSON, instead of the store's (may be repeated)"},
    {"editions", "FILE", "editions as JSON, instead of the store's (may be repeated)"},
    {"format", "FORMAT", "text (default), json, sarif or github"},
    {"strict", NULL, "fail on warnings too"},
    {"ignore", "RULE", "turn a rule off (may be repeated)"},
    {"fix", NULL, "mend what can have only one meaning, and report the rest"},
    {"dry-run", NULL, "with --fix, print a diff and change nothing"},
    {"baseline", "FILE", "report only the findings that are not in this file"},
    {"no-baseline", NULL, "report every finding, whatever the settings say"},
    {"write-baseline", "FILE", "record every finding in this file, and pass"},
    {"force-exclude", NULL, "skip named files that are outside the settings' paths, or excluded"},
    {"store", NULL, "check the store, though the settings name paths"},
    {"locale", "LOCALE", "the language of files that do not give their own (default: en)"},
    {"options", "FILE", "render options as JSON, such as the files' attachments"},
    {0},
};

const cli_command cli_check = {
    .name = "check",
    .operands = "[PATH...]",
    .max_operands = ANY_NUMBER,
    .summary = "Find dangling contacts, broken links and mistyped tokens",
    .details =
        "Checks files, the pages in folders, or - for standard input. With no path, checks the\n"
        "paths in .govmark.yml, or else every draft and live edition in the store.\n"
        "Exits 1 if it finds an error, and 2 if anything could not be checked.",
    .example = "govmark check content --contacts contacts.csv",
    .options = OPTIONS,
    .run = run,
};
