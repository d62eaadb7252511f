#include "cli/commands.h"

#include <string.h>

#include "base/spelling.h"

/* clang-format off */
extern const cli_command
    cli_audit,
    cli_check,
    cli_contact_delete,
    cli_contact_list,
    cli_contact_put,
    cli_contact_revert,
    cli_contact_show,
    cli_dependents,
    cli_deps,
    cli_export,
    cli_history,
    cli_history_prune,
    cli_import,
    cli_links_dependents,
    cli_links_expand,
    cli_links_explain,
    cli_links_graph,
    cli_links_schema,
    cli_links_set,
    cli_queue,
    cli_queue_drop,
    cli_queue_force,
    cli_queue_retry,
    cli_render,
    cli_republish,
    cli_serve;

static const cli_command *const for_a_repository[] = {
    &cli_check,
    &cli_render,
    NULL,
};

static const cli_command *const for_an_app[] = {
    &cli_import,
    &cli_export,
    &cli_contact_put,
    &cli_contact_delete,
    &cli_contact_revert,
    &cli_contact_show,
    &cli_contact_list,
    &cli_deps,
    &cli_dependents,
    &cli_links_expand,
    &cli_links_dependents,
    &cli_links_explain,
    &cli_links_set,
    &cli_links_graph,
    &cli_links_schema,
    NULL,
};

static const cli_command *const for_the_service[] = {
    &cli_serve,
    &cli_audit,
    &cli_republish,
    &cli_queue,
    &cli_queue_retry,
    &cli_queue_force,
    &cli_queue_drop,
    &cli_history,
    &cli_history_prune,
    NULL,
};
/* clang-format on */

const cli_section cli_sections[] = {
    {"With a publishing app", for_an_app},
    {"With a repository of pages", for_a_repository},
    {"Running the service", for_the_service},
    {0},
};

static GPtrArray *all_commands(void)
{
    GPtrArray *all = g_ptr_array_new();
    for (const cli_section *section = cli_sections; section->heading; section++)
        for (const cli_command *const *command = section->commands; *command; command++)
            g_ptr_array_add(all, (void *)*command);
    return all;
}

static const cli_command *find(GEqualFunc matches, const char *text)
{
    g_autoptr(GPtrArray) all = all_commands();
    for (guint i = 0; i < all->len; i++) {
        const cli_command *command = all->pdata[i];
        if (matches(command->name, text))
            return command;
    }
    return NULL;
}

static gboolean begins_with(const void *name, const void *prefix)
{
    return g_str_has_prefix(name, prefix);
}

const cli_command *cli_find_command(const char *name)
{
    return find(g_str_equal, name);
}

bool cli_is_group(const char *word)
{
    g_autofree char *prefix = g_strconcat(word, " ", NULL);
    return find(begins_with, prefix) != NULL;
}

const cli_command *cli_nearest_command(const char *first, const char *second)
{
    g_autofree char *both = g_strjoin(" ", first, second, NULL);
    spelling_guess guess = {0};
    g_autoptr(GPtrArray) all = all_commands();
    for (guint i = 0; i < all->len; i++) {
        const cli_command *command = all->pdata[i];
        const char *space = strchr(command->name, ' ');
        spelling_consider(&guess, space ? both : first, command->name, command);
    }

    /* "revert" for "contact revert". */
    for (guint i = 0; i < all->len && !guess.meaning; i++) {
        const cli_command *command = all->pdata[i];
        const char *space = strchr(command->name, ' ');
        if (space && strcmp(space + 1, first) == 0)
            return command;
    }
    return guess.meaning;
}
