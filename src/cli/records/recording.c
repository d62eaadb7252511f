#include "cli/records/recording.h"

#include <errno.h>
#include <pwd.h>
#include <string.h>
#include <unistd.h>

#include "cli/input.h"
#include "cli/publishing/target.h"
#include "cli/records/recording_preview.h"
#include "store/store.h"

/* ---- Input ---- */

/* A container's user often has no passwd entry, at which g_get_user_name() prints a warning. */
const char *cli_actor(const cli_args *args)
{
    if (cli_flag(args, "actor"))
        return cli_value(args, "actor");

    const struct passwd *entry = getpwuid(getuid());
    const char *name = entry ? entry->pw_name : g_getenv("USER");
    g_autofree char *number = g_strdup_printf("uid %ju", (uintmax_t)getuid());
    return g_intern_string(name && *name && g_utf8_validate(name, -1, NULL) ? name : number);
}

/* Their heading may have an equals sign in it, and ours cannot. */
static exit_status name_columns(const cli_args *args, govmark_change *change)
{
    const char *pair;
    for (unsigned i = 0; (pair = cli_value_at(args, "column", i)); i++) {
        const char *sign = strrchr(pair, '=');
        if (!sign || sign == pair)
            return cli_usage_error(args, "--column takes 'THEIRS=OURS', not '%s'", pair);

        g_autofree char *heading = g_strndup(pair, (size_t)(sign - pair));
        govmark_error *error = NULL;
        if (!govmark_change_name_column(change, heading, sign + 1, &error)) {
            error_prefix(&error, "--column");
            return cli_fail(error);
        }
    }
    return EXIT_DONE;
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

/* Before any is read, so that a slip in the last name does not cost the time of the others. */
static exit_status check_operands(const cli_args *args)
{
    for (char **path = args->operands; *path; path++) {
        if (strcmp(*path, "-") != 0 && access(*path, R_OK) != 0) {
            cli_note("%s: %s", *path, g_strerror(errno));
            return EXIT_BAD_INPUT;
        }
    }
    return EXIT_DONE;
}

exit_status cli_read_operands(const cli_args *args, govmark_change *change)
{
    govmark_change_set_merging(change, cli_flag(args, "merge"));
    exit_status status = name_columns(args, change);
    if (status == EXIT_DONE)
        status = args->operand_count ? check_operands(args) : read_path(change, "-");
    for (char **path = args->operands; *path && status == EXIT_DONE; path++)
        status = read_path(change, *path);
    return status;
}

/* ---- What a spreadsheet would erase ---- */

/* Returns whether there was anything to warn of. */
static bool warn_of_losses(const govmark_change *change)
{
    const json_t *losses = change_losses(change);
    intmax_t contacts = field_number(losses, "contacts");
    if (!contacts)
        return false;

    g_autoptr(GString) names = g_string_new(NULL);
    const char *name;
    json_t *value;
    json_object_foreach (json_object_get(losses, "names"), name, value)
        g_string_append_printf(names, "%s%s", names->len ? ", " : "", name);
    cli_note("warning: this erases from %jd contact%s what live pages show and the file has no "
             "column for: %s. Give --merge to change only the columns that it has",
             contacts, cli_plural(contacts), names->str);
    return true;
}

static bool can_read_again(const cli_args *args)
{
    for (char **path = args->operands; *path; path++)
        if (strcmp(*path, "-") == 0 || !g_file_test(*path, G_FILE_TEST_IS_REGULAR))
            return false;
    return args->operand_count > 0;
}

/* ---- The whole command ---- */

typedef struct {
    const cli_args *args;
    const cli_recording *recording;
    govmark_store *store;
    govmark_change *change;
    int format;
} recording_run;

static bool show_progress(const govmark_row *summary, G_GNUC_UNUSED void *context)
{
    intmax_t queued = govmark_row_number(summary, "queued");
    if (queued)
        cli_progress("queueing %jd pages", queued);
    else
        cli_progress("%jd records", (intmax_t)govmark_row_number(summary, "records"));
    return true;
}

static exit_status fill_new_change(recording_run *run, govmark_note_handler note)
{
    govmark_change_free(run->change);
    run->change = govmark_change_new(run->store);
    govmark_change_set_note_handler(run->change, note, NULL);
    govmark_change_set_progress(run->change, show_progress, NULL);

    govmark_error *error = NULL;
    if (!govmark_change_set_actor(run->change, cli_actor(run->args), &error))
        return cli_fail(error);
    return run->recording->fill(run->args, run->store, run->change);
}

/* Other writers are let in while a person thinks, unless the input was a pipe and is now gone. */
static exit_status ask_before_erasing(recording_run *run)
{
    bool starts_again = can_read_again(run->args);
    if (starts_again)
        change_undo(run->change);
    if (!cli_confirm("Erase it?")) {
        cli_note("nothing was changed");
        return EXIT_UNDONE;
    }
    return starts_again ? fill_new_change(run, NULL) : EXIT_DONE;
}

static exit_status commit(const recording_run *run)
{
    govmark_error *error = NULL;
    if (!govmark_change_commit(run->change, &error))
        return cli_fail(error);

    if (run->format == REPORT_JSON) {
        g_autofree char *json = govmark_row_json(govmark_change_summary(run->change));
        cli_progress_end();
        puts(json);
    } else {
        cli_print_summary(run->change, "queued");
    }
    fflush(stdout);
    if (run->recording->conclude)
        run->recording->conclude(run->store);
    return EXIT_DONE;
}

static exit_status make_change(recording_run *run)
{
    exit_status status = fill_new_change(run, cli_print_note);
    if (status != EXIT_DONE)
        return status;

    bool erases = warn_of_losses(run->change);
    if (cli_flag(run->args, "dry-run"))
        return cli_preview(run->change, (report_format)run->format);
    if (erases && cli_can_ask())
        status = ask_before_erasing(run);
    return status == EXIT_DONE ? commit(run) : status;
}

static govmark_store *open_store(const cli_args *args, govmark_store_mode mode,
                                 govmark_error **error)
{
    if (mode == GOVMARK_STORE_CREATE && cli_flag(args, "dry-run"))
        return store_open_rehearsal(cli_store_path(args), error);
    return govmark_store_open(cli_store_path(args), mode, error);
}

exit_status cli_record(const cli_args *args, const cli_recording *recording)
{
    recording_run run = {args, recording};
    g_autoptr(govmark_publisher) publisher = NULL;
    if (!cli_choice(args, "format", "text|json", &run.format) ||
        (recording->sends && !cli_target(args, &publisher)))
        return EXIT_BAD_INPUT;

    govmark_error *error = NULL;
    run.store = open_store(args, recording->mode, &error);
    if (!run.store)
        return cli_fail(error);

    exit_status status = make_change(&run);
    govmark_change_free(run.change);
    if (status != EXIT_DONE) {
        store_abandon(run.store);
        return status;
    }
    if (!cli_flag(args, "dry-run"))
        status = cli_send_as(run.format == REPORT_JSON ? SEND_SILENTLY : SEND_AS_TEXT, publisher,
                             run.store);
    govmark_store_close(run.store);
    return status;
}
