#include <errno.h>
#include <malloc.h>
#include <signal.h>
#include <string.h>

#include "cli/cli.h"

extern const cli_command cli_render, cli_import, cli_contact_put, cli_contact_delete,
    cli_contact_show, cli_contact_list, cli_deps, cli_dependents, cli_republish, cli_queue,
    cli_queue_retry, cli_queue_force, cli_queue_drop, cli_history, cli_check, cli_links_expand,
    cli_links_dependents, cli_links_explain, cli_links_set, cli_links_graph, cli_serve;

static const cli_command *const commands[] = {
    &cli_render,
    &cli_check,
    &cli_import,
    &cli_contact_put,
    &cli_contact_delete,
    &cli_contact_show,
    &cli_contact_list,
    &cli_deps,
    &cli_dependents,
    &cli_republish,
    &cli_queue,
    &cli_queue_retry,
    &cli_queue_force,
    &cli_queue_drop,
    &cli_history,
    &cli_links_expand,
    &cli_links_dependents,
    &cli_links_explain,
    &cli_links_set,
    &cli_links_graph,
    &cli_serve,
    NULL,
};

static const cli_command *find_command(const char *name)
{
    for (const cli_command *const *command = commands; *command; command++)
        if (strcmp((*command)->name, name) == 0)
            return *command;
    return NULL;
}

/* Whether `word` begins commands of two words, as "contact" does. */
static bool is_group(const char *word)
{
    g_autofree char *prefix = g_strconcat(word, " ", NULL);
    for (const cli_command *const *command = commands; *command; command++)
        if (g_str_has_prefix((*command)->name, prefix))
            return true;
    return false;
}

static bool asks_for_help(const char *word)
{
    return !g_strcmp0(word, "--help") || !g_strcmp0(word, "-h") || !g_strcmp0(word, "help");
}

static exit_status run_command(const cli_command *command, int argc, char **argv)
{
    cli_args args;
    exit_status status = EXIT_DONE;
    if (!cli_parse(command, argc, argv, &args))
        status = EXIT_BAD_INPUT;
    else if (cli_flag(&args, "help"))
        cli_print_help(command);
    else
        status = command->run(&args);
    cli_args_clear(&args);
    return status;
}

static exit_status dispatch(int argc, char **argv)
{
    const char *first = argc > 1 ? argv[1] : "";
    const char *second = argc > 2 ? argv[2] : NULL;
    g_autofree char *both = g_strjoin(" ", first, second, NULL);

    if (second && find_command(both))
        return run_command(find_command(both), argc - 2, argv + 2);
    if (find_command(first))
        return run_command(find_command(first), argc - 1, argv + 1);
    if (strcmp(first, "--version") == 0) {
        printf("govmark %s\n", govmark_version());
        return EXIT_DONE;
    }

    const char *group = is_group(first) ? first : "";
    const char *unknown = *group ? second : argv[1];
    if (asks_for_help(unknown)) {
        cli_print_overview(stdout, commands, group);
        return EXIT_DONE;
    }
    if (unknown)
        cli_note("unknown command '%s' (see 'govmark --help')", *group ? both : first);
    else
        cli_print_overview(stderr, commands, group);
    return EXIT_BAD_INPUT;
}

/* Or each page's memory goes back to the kernel, only to be faulted in again for the next. */
static void keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 1024 * 1024);
    mallopt(M_TRIM_THRESHOLD, 2 * 1024 * 1024);
#endif
}

int main(int argc, char **argv)
{
    keep_freed_memory();

    /* A write past the limit on file size then fails as on a full disk, and is reported. */
    signal(SIGXFSZ, SIG_IGN);

    exit_status status = dispatch(argc, argv);
    cli_progress_end();

    /* A full disk must not pass for a complete result. */
    if (fflush(stdout) != 0 || ferror(stdout)) {
        cli_note("cannot write the output: %s", g_strerror(errno));
        return EXIT_BAD_INPUT;
    }
    return (int)status;
}
