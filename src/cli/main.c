#include <errno.h>
#include <malloc.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "cli/commands.h"

/* A command line, taken apart at the command's name. */
typedef struct {
    const char *store;          /* from a --db that came before it, or NULL */
    const char *first, *second; /* the two words that may name it; NULL if they are not there */
    char **rest;                /* from `first` on */
    bool wants_help;
} command_line;

static bool asks_for_help(const char *word)
{
    return !g_strcmp0(word, "--help") || !g_strcmp0(word, "-h") || !g_strcmp0(word, "help");
}

static command_line take_apart(int count, char **words)
{
    command_line line = {0};
    int at = 0;
    for (; at < count; at++) {
        if (asks_for_help(words[at]))
            line.wants_help = true;
        else if (g_str_has_prefix(words[at], "--db="))
            line.store = words[at] + strlen("--db=");
        else if (strcmp(words[at], "--db") == 0 && at + 1 < count)
            line.store = words[++at];
        else
            break;
    }
    line.rest = words + at;
    line.first = at < count ? words[at] : NULL;
    line.second = at + 1 < count ? words[at + 1] : NULL;
    return line;
}

static exit_status run_command(const cli_command *command, const command_line *line)
{
    if (line->wants_help) {
        cli_print_help(command);
        return EXIT_DONE;
    }

    char **words = line->rest + (strchr(command->name, ' ') ? 1 : 0);
    cli_args args;
    exit_status status = EXIT_DONE;
    if (!cli_parse(command, words, line->store, &args))
        status = EXIT_BAD_INPUT;
    else if (cli_flag(&args, "help"))
        cli_print_help(command);
    else
        status = command->run(&args);
    cli_args_clear(&args);
    return status;
}

static exit_status list_commands(const char *group, bool was_asked)
{
    cli_print_overview(was_asked ? stdout : stderr, group);
    return was_asked ? EXIT_DONE : EXIT_BAD_INPUT;
}

static exit_status refuse(const command_line *line, const char *typed)
{
    const cli_command *meant = cli_nearest_command(line->first, line->second);
    if (strcmp(typed, "--db") == 0)
        cli_note("--db needs a value (see 'govmark --help')");
    else if (*typed == '-')
        cli_note("expected a command before '%s' (see 'govmark --help')", typed);
    else if (meant)
        cli_note("unknown command '%s'; did you mean '%s'?", typed, meant->name);
    else
        cli_note("unknown command '%s' (see 'govmark --help')", typed);
    return EXIT_BAD_INPUT;
}

static exit_status dispatch(const command_line *line)
{
    if (!line->first)
        return list_commands("", line->wants_help);
    if (strcmp(line->first, "--version") == 0) {
        printf("govmark %s\n", govmark_version());
        return EXIT_DONE;
    }

    g_autofree char *both = g_strjoin(" ", line->first, line->second, NULL);
    const cli_command *command = cli_find_command(both);
    command = command ? command : cli_find_command(line->first);
    if (command && !strchr(line->first, ' '))
        return run_command(command, line);
    if (!cli_is_group(line->first))
        return refuse(line, line->first);
    if (line->second && !asks_for_help(line->second))
        return refuse(line, both);
    return list_commands(line->first, line->wants_help || line->second);
}

static bool has_reader_gone(void)
{
    struct pollfd output = {STDOUT_FILENO};
    return poll(&output, 1, 0) == 1 && output.revents & (POLLERR | POLLHUP);
}

/* A full disk must not pass for a complete result. A reader such as `head` has had all it wants. */
static bool flush_output(void)
{
    int cause = fflush(stdout) == 0 ? 0 : errno;
    if (!ferror(stdout) || has_reader_gone())
        return true;
    cli_note("cannot write the output%s%s", cause ? ": " : "", cause ? g_strerror(cause) : "");
    return false;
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

    command_line line = take_apart(argc - 1, argv + 1);
    exit_status status = dispatch(&line);
    cli_progress_end();
    return flush_output() ? (int)status : EXIT_BAD_INPUT;
}
