#include <unistd.h>

#include "base/text.h"
#include "cli/cli.h"

static const char ERASE_LINE[] = "\r\033[K";

/* When the progress line was last drawn; 0 while there is none. */
static gint64 progress_drawn_at;

G_GNUC_PRINTF(1, 0) static char *format_safely(const char *format, va_list arguments)
{
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    return text_for_terminal(text);
}

void cli_print(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = format_safely(format, arguments);
    va_end(arguments);

    cli_progress_end();
    fputs(text, stdout);
}

void cli_note(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = format_safely(format, arguments);
    va_end(arguments);

    /* One line a message: in a CI log, a new line could start a command. */
    cli_progress_end();
    fprintf(stderr, "govmark: %s\n", g_strdelimit(text, "\n", ' '));
}

exit_status cli_usage_error(const cli_args *args, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    cli_note("%s (see 'govmark %s --help')", text, args->command->name);
    return EXIT_BAD_INPUT;
}

exit_status cli_fail(govmark_error *error)
{
    govmark_error_kind kind = govmark_error_get_kind(error);
    cli_note("%s", govmark_error_message(error));
    govmark_error_free(error);
    return kind == GOVMARK_ERROR_REFUSED || kind == GOVMARK_ERROR_API ? EXIT_UNDONE
                                                                      : EXIT_BAD_INPUT;
}

/* Asked once, because progress is offered for every page. */
static bool has_terminal(void)
{
    static int answer = -1;
    if (answer < 0)
        answer = isatty(STDERR_FILENO);
    return answer;
}

bool cli_can_ask(void)
{
    return has_terminal() && isatty(STDIN_FILENO);
}

bool cli_confirm(const char *format, ...)
{
    if (!cli_can_ask())
        return true;

    va_list arguments;
    va_start(arguments, format);
    g_autofree char *question = format_safely(format, arguments);
    va_end(arguments);

    cli_progress_end();
    fflush(stdout);
    fprintf(stderr, "%s [y/N] ", question);
    char answer[16] = "";
    clearerr(stdin); /* records typed at the terminal ended with an end of file */
    if (!fgets(answer, sizeof answer, stdin))
        fputc('\n', stderr);
    g_strstrip(answer);
    return g_ascii_strcasecmp(answer, "y") == 0 || g_ascii_strcasecmp(answer, "yes") == 0;
}

void cli_progress(const char *format, ...)
{
    gint64 now = g_get_monotonic_time();
    if (now - progress_drawn_at < G_USEC_PER_SEC / 10 || !has_terminal())
        return;

    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = format_safely(format, arguments);
    va_end(arguments);

    fprintf(stderr, "%s%s", ERASE_LINE, text);
    progress_drawn_at = now;
}

void cli_progress_end(void)
{
    if (progress_drawn_at)
        fputs(ERASE_LINE, stderr);
    progress_drawn_at = 0;
}

bool cli_print_json_row(const govmark_row *row, void *count)
{
    size_t *printed = count;
    g_autofree char *json = govmark_row_json(row);
    cli_progress_end();
    return printf("%s\n  %s", (*printed)++ ? "," : "[", json) >= 0;
}

void cli_end_json_rows(size_t count)
{
    puts(count ? "\n]" : "[]");
}
