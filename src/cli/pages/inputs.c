#include "cli/pages/inputs.h"

#include <string.h>

#include "filters/options.h"
#include "records/decode.h"
#include "render/render.h"

void inputs_clear(page_inputs *self)
{
    settings_free(self->settings);
    govmark_options_free(self->options);
    govmark_store_close(self->store);
    govmark_error_free(self->no_store);
}

unsigned count_stdin_reads(const cli_args *args)
{
    static const char *const FILE_OPTIONS[] = {"contacts", "editions", "options", "baseline"};
    unsigned count = g_strv_contains((const char *const *)args->operands, "-");
    for (size_t option = 0; option < G_N_ELEMENTS(FILE_OPTIONS); option++)
        for (unsigned i = 0; cli_value_at(args, FILE_OPTIONS[option], i); i++)
            count += strcmp(cli_value_at(args, FILE_OPTIONS[option], i), "-") == 0;
    return count;
}

/* ---- Options ---- */

static govmark_options *read_options_file(const page_inputs *self, const char *path,
                                          govmark_error **error)
{
    if (!settings_require(self->settings, path, error))
        return NULL;
    g_autofree char *json = input_read_text(path, NULL, self->note, self->note_context, error);
    govmark_options *options = json ? govmark_options_new(json, error) : NULL;
    if (json && !options)
        error_prefix(error, "%s", input_name(path));
    return options;
}

/* A locale in --options is a flag's too, and so wins over the settings'. */
static const char *chosen_locale(const page_inputs *self)
{
    if (cli_flag(self->args, "locale"))
        return cli_value(self->args, "locale");
    bool is_in_flags = cli_flag(self->args, "options") && field_text(self->options->json, "locale");
    return is_in_flags ? NULL : self->settings->locale;
}

bool inputs_read_options(page_inputs *self, govmark_error **error)
{
    const char *given = cli_value(self->args, "options");
    const char *path = given ? given : self->settings->options_file;
    self->options = path ? read_options_file(self, path, error)
                         : options_from_json(self->settings->options, error);
    if (!self->options)
        return false;
    const char *locale = chosen_locale(self);
    return !locale || govmark_options_set_locale(self->options, locale, error);
}

/* ---- Records ---- */

/* --db is a flag too, so the settings' files give way to it. NULL past the last. */
static const char *record_file(const page_inputs *self, const char *option, unsigned index)
{
    if (cli_flag(self->args, option) || cli_flag(self->args, "db"))
        return cli_value_at(self->args, option, index);
    char **paths =
        strcmp(option, "contacts") == 0 ? self->settings->contacts : self->settings->editions;
    return paths ? paths[index] : NULL;
}

bool inputs_open_store(page_inputs *self, bool is_needed, govmark_error **error)
{
    if (!is_needed && record_file(self, "contacts", 0) && record_file(self, "editions", 0))
        return true;
    self->store =
        govmark_store_open(cli_store_path(self->args), GOVMARK_STORE_READ, &self->no_store);
    if (self->store || govmark_error_get_kind(self->no_store) == GOVMARK_ERROR_NOT_FOUND)
        return true;
    return error_propagate(error, g_steal_pointer(&self->no_store));
}

static bool read_files(const page_inputs *self, const char *option, const char *type,
                       record_sources *sources, govmark_error **error)
{
    const char *path;
    for (unsigned i = 0; (path = record_file(self, option, i)); i++) {
        if (!settings_require(self->settings, path, error))
            return false;
        FILE *stream = input_open(path, error);
        bool was_read = stream && sources_read(sources, type, stream, input_name(path), self->note,
                                               self->note_context, error);
        input_close(stream);
        if (!was_read)
            return false;
    }
    return true;
}

bool inputs_read_records(const page_inputs *self, record_sources *sources, govmark_error **error)
{
    return read_files(self, "contacts", "contact", sources, error) &&
           read_files(self, "editions", "edition", sources, error);
}

record_sources *inputs_for_rendering(page_inputs *self, govmark_error **error)
{
    if (!inputs_read_options(self, error) || !inputs_open_store(self, false, error))
        return NULL;
    g_autoptr(record_sources) sources = sources_new(self->store);
    return inputs_read_records(self, sources, error) ? g_steal_pointer(&sources) : NULL;
}
