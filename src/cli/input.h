/* Reading the files that a command is given. */
#ifndef GOVMARK_CLI_INPUT_H
#define GOVMARK_CLI_INPUT_H

#include "cli/cli.h"
#include "records/source.h" /* input_open(), input_close() and input_name() */

/* A govmark_note_handler that prints on standard error. It takes no context. */
void cli_print_note(const char *message, void *context);

/* A page or an options file as UTF-8, from a path or "-". Prints notes. `length` may be NULL. */
char *cli_read_text(const char *path, size_t *length, govmark_error **error);

#endif
