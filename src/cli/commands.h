/* Every command, under the heading that --help gives it. */
#ifndef GOVMARK_CLI_COMMANDS_H
#define GOVMARK_CLI_COMMANDS_H

#include "cli/cli.h"

typedef struct {
    const char *heading;
    const cli_command *const *commands; /* ends with NULL */
} cli_section;

/* Ends with {0}. */
extern const cli_section cli_sections[];

/* The command of exactly this name, or NULL. */
const cli_command *cli_find_command(const char *name);

/* Whether `word` begins commands of two words, as "contact" does. */
bool cli_is_group(const char *word);

/* The command that someone who typed these words probably meant, or NULL. `second` may be NULL. */
const cli_command *cli_nearest_command(const char *first, const char *second);

#endif
