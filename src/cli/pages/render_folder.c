/* `render FOLDER --out DIR`, once or for as long as it is watched. */
#include <signal.h>

#include "cli/pages/render.h"
#include "project/build.h"

/* In microseconds. Looking takes at most a fifth of the time, on all but the largest sites. */
enum { SHORTEST_PAUSE = 200 * 1000, LONGEST_PAUSE = 5 * 1000 * 1000, PAUSE_PER_LOOK = 4 };

typedef struct {
    const cli_args *args;
    govmark_format format;
    GHashTable *said_before; /* by the last build, if this one is not the first */
    GHashTable *said;
    size_t outcomes[BUILT_FAILED + 1];
    bool left_out;
} folder_run;

/* A fault that lasts is said once, and not at every look. */
static void say(const char *message, void *context)
{
    folder_run *run = context;
    g_hash_table_add(run->said, g_strdup(message));
    if (!run->said_before || !g_hash_table_contains(run->said_before, message))
        cli_note("%s", message);
}

static void take_page(const built_page *page, void *context)
{
    folder_run *run = context;
    run->outcomes[page->outcome]++;
    run->left_out |= page->warnings->len > 0;
    if (page->outcome == BUILT_WRITTEN || page->outcome == BUILT_REMOVED) {
        g_autofree char *name = g_strdelimit(g_strdup(page->output), "\n", ' ');
        cli_print("%s %s: %s\n", page->outcome == BUILT_WRITTEN ? "wrote" : "removed", name,
                  page->cause);
    }
    for (guint i = 0; i < page->notes->len; i++)
        say(page->notes->pdata[i], run);
    for (guint i = 0; i < page->warnings->len; i++)
        say(page->warnings->pdata[i], run);
    if (page->outcome == BUILT_FAILED)
        say(page->cause, run);
}

/* Everything is read afresh, so a change to the settings or to a file of contacts counts too. */
static bool build(folder_run *run, govmark_error **error)
{
    g_auto(page_inputs) inputs = {run->args, say, run, settings_find(say, run, error)};
    g_autoptr(record_sources) sources =
        inputs.settings ? inputs_for_rendering(&inputs, error) : NULL;
    if (!sources)
        return false;
    if (inputs.no_store && cli_flag(run->args, "db"))
        return error_propagate(error, g_steal_pointer(&inputs.no_store));

    site_build site = {
        .folder = run->args->operands[0],
        .out = cli_value(run->args, "out"),
        .format = run->format,
        .options = inputs.options,
        .settings = inputs.settings,
        .sources = sources,
        .repeats_warnings = !run->said_before,
        .take = take_page,
        .context = run,
    };
    return build_site(&site, error);
}

static bool has_changed_files(const folder_run *run)
{
    return run->outcomes[BUILT_WRITTEN] || run->outcomes[BUILT_REMOVED];
}

static void summarise(const folder_run *run)
{
    const size_t *count = run->outcomes;
    g_autofree char *failures = g_strdup_printf(", %zu failed", count[BUILT_FAILED]);
    cli_note("%zu written, %zu unchanged, %zu removed%s", count[BUILT_WRITTEN],
             count[BUILT_UNCHANGED], count[BUILT_REMOVED], count[BUILT_FAILED] ? failures : "");
}

/* Takes over `run->said` from the last build. Returns false if nothing could be built. */
static bool build_again(folder_run *run)
{
    g_autoptr(GHashTable) said_before = run->said;
    *run = (folder_run){run->args, run->format, said_before,
                        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
    g_autoptr(govmark_error) error = NULL;
    bool built = build(run, &error);
    fflush(stdout);
    if (!built)
        say(govmark_error_message(error), run);
    else if (!said_before || has_changed_files(run))
        summarise(run);
    return built;
}

/* ---- Watching ---- */

static bool is_told_to_stop(const sigset_t *signals, gint64 pause)
{
    struct timespec time = {pause / G_USEC_PER_SEC, pause % G_USEC_PER_SEC * 1000};
    return sigtimedwait(signals, NULL, &time) > 0;
}

/*
 * Looks again and again, since a build with nothing to do is cheap. Notices from the kernel would
 * miss changes made outside a container or a virtual machine.
 */
static void watch(folder_run *run, const sigset_t *signals)
{
    cli_note("watching %s; Ctrl-C stops", run->args->operands[0]);
    for (gint64 pause = SHORTEST_PAUSE; !is_told_to_stop(signals, pause) && !ferror(stdout);) {
        gint64 start = g_get_monotonic_time();
        build_again(run);
        gint64 looking = has_changed_files(run) ? 0 : g_get_monotonic_time() - start;
        pause = CLAMP(looking * PAUSE_PER_LOOK, SHORTEST_PAUSE, LONGEST_PAUSE);
    }
}

/* These then wait until a build is whole. */
static sigset_t hold_stop_signals(void)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    sigprocmask(SIG_BLOCK, &signals, NULL);
    return signals;
}

static exit_status build_and_watch(folder_run *run)
{
    sigset_t signals = hold_stop_signals();
    if (!build_again(run))
        return EXIT_BAD_INPUT;
    watch(run, &signals);
    return EXIT_DONE;
}

static exit_status build_once(folder_run *run)
{
    if (!build_again(run) || run->outcomes[BUILT_FAILED])
        return EXIT_BAD_INPUT;
    return run->left_out && cli_flag(run->args, "strict") ? EXIT_UNDONE : EXIT_DONE;
}

exit_status render_folder(const cli_args *args, govmark_format format)
{
    folder_run run = {args, format};
    exit_status status = cli_flag(args, "watch") ? build_and_watch(&run) : build_once(&run);
    g_hash_table_unref(run.said);
    return status;
}
