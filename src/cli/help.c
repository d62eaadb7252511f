#include "cli/cli.h"

const cli_option cli_common_options[] = {
    {"db", "PATH", "the store (default: $GOVMARK_DB, else govmark.db)"},
    {"help", NULL, "show this help"},
    {0},
};

void cli_print_overview(FILE *stream, const cli_command *const *commands, const char *group)
{
    fputs("govmark renders govspeak and keeps published pages true.\n\n"
          "Usage: govmark COMMAND [OPTION...]\n\nCommands:\n",
          stream);
    for (; *commands; commands++)
        if (g_str_has_prefix((*commands)->name, group))
            fprintf(stream, "  %-18s%s\n", (*commands)->name, (*commands)->summary);
    fputs("\n'govmark COMMAND --help' gives a command's options and an example.\n"
          "'govmark --version' gives the version.\n"
          "Exit status: 0 done; 1 findings, a refusal or work left; 2 bad usage or input.\n",
          stream);
}

static void print_options(const cli_option *options)
{
    for (; options && options->name; options++) {
        g_autofree char *spelling = g_strjoin(" ", options->name, options->value, NULL);
        printf("  --%-20s  %s\n", spelling, options->help);
    }
}

void cli_print_help(const cli_command *command)
{
    printf("Usage: govmark %s [OPTION...]%s%s\n\n%s\n", command->name, command->operands ? " " : "",
           command->operands ? command->operands : "", command->summary);
    if (command->details)
        printf("\n%s\n", command->details);
    puts("\nOptions:");
    print_options(command->options);
    print_options(cli_common_options);
    printf("\nExample:\n  %s\n", command->example);
}
