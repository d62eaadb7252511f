#include "cli/input.h"

#include "base/error.h"
#include "render/render.h"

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

govmark_options *cli_read_options(const cli_args *args, govmark_error **error)
{
    const char *path = cli_value(args, "options"), *locale = cli_value(args, "locale");
    g_autofree char *json = path ? cli_read_text(path, NULL, error) : NULL;
    if (path && !json)
        return NULL;

    g_autoptr(govmark_options) options = govmark_options_new(json, error);
    if (!options)
        error_prefix(error, "%s", input_name(path));
    else if (locale && !govmark_options_set_locale(options, locale, error))
        return NULL;
    return g_steal_pointer(&options);
}
