#include "cli/commands.h"

const cli_option cli_common_options[] = {
    {"db", "PATH", "the store (default: $GOVMARK_DB, else govmark.db)"},
    {"help", NULL, "show this help"},
    {0},
};

static void print_section(FILE *stream, const cli_section *section, const char *group)
{
    bool has_heading = false;
    for (const cli_command *const *command = section->commands; *command; command++) {
        if (!g_str_has_prefix((*command)->name, group))
            continue;
        if (!has_heading)
            fprintf(stream, "\n%s:\n", section->heading);
        has_heading = true;
        fprintf(stream, "  %-18s%s\n", (*command)->name, (*command)->summary);
    }
}

void cli_print_overview(FILE *stream, const char *group)
{
    fputs("govmark renders govspeak and keeps published pages true.\n\n"
          "Usage: govmark [--db PATH] COMMAND [OPTION...]\n",
          stream);
    for (const cli_section *section = cli_sections; section->heading; section++)
        print_section(stream, section, group);
    fputs("\n'govmark help COMMAND' gives a command's options and an example.\n"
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
