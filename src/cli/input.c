#include "cli/input.h"

#include "records/decode.h"

void cli_print_note(const char *message, G_GNUC_UNUSED void *context)
{
    cli_note("%s", message);
}

char *cli_read_text(const char *path, size_t *length, govmark_error **error)
{
    return input_read_text(path, length, cli_print_note, NULL, error);
}
