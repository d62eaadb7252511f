#include "cli/input.h"

void cli_print_note(const char *message, G_GNUC_UNUSED void *context)
{
    cli_note("%s", message);
}

char *cli_read_text(const char *path, size_t *length, govmark_error **error)
{
    FILE *stream = input_open(path, error);
    if (!stream)
        return NULL;

    char *text = govmark_read_text(stream, input_name(path), length, cli_print_note, NULL, error);
    input_close(stream);
    return text;
}
