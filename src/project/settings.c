#include "project/settings.h"

#include <errno.h>
#include <unistd.h>

#include "base/spelling.h"
#include "check/path.h"
#include "check/rules.h"
#include "project/yaml_tree.h"
#include "records/decode.h"
#include "render/render.h"

static const char *const FILE_NAMES[] = {".govmark.yml", ".govmark.yaml"};

project_settings *settings_new(void)
{
    return g_new0(project_settings, 1);
}

void settings_free(project_settings *self)
{
    if (!self)
        return;
    g_free(self->file);
    g_free(self->folder);
    g_strfreev(self->paths);
    g_strfreev(self->contacts);
    g_strfreev(self->editions);
    ignore_list_free(self->exclude);
    g_free(self->locale);
    g_free(self->baseline);
    json_decref(self->options);
    g_free(self->options_file);
    json_decref(self->rules);
    json_decref(self->lines);
    g_free(self);
}

/* ---- Kinds of value ---- */

static bool require_text(const yaml_value *value, const char *what, govmark_error **error)
{
    if (value->text && *value->text)
        return true;
    return yaml_refuse(value, error, "expected %s%s", what,
                       value->text ? ", in quotation marks if it begins with !" : "");
}

/* One item may be given with no list around it. */
static guint count_items(const yaml_value *value)
{
    return json_is_array(value->json) ? value->items->len : 1;
}

static const yaml_value *item_at(const yaml_value *value, guint index)
{
    return json_is_array(value->json) ? value->items->pdata[index] : value;
}

static bool read_path(project_settings *self, const yaml_value *value, char **path,
                      govmark_error **error)
{
    if (!require_text(value, "a path", error))
        return false;
    g_autofree char *joined = g_build_filename(self->folder, value->text, NULL);
    *path = g_path_is_absolute(value->text) ? g_strdup(value->text) : path_from(".", joined);
    json_object_set_new_nocheck(self->lines, *path, json_integer(value->line));
    return true;
}

static bool read_path_list(project_settings *self, const yaml_value *value, char ***paths,
                           govmark_error **error)
{
    guint count = count_items(value);
    *paths = count ? g_new0(char *, count + 1) : NULL;
    for (guint i = 0; i < count; i++)
        if (!read_path(self, item_at(value, i), &(*paths)[i], error))
            return false;
    return true;
}

typedef bool pair_reader(project_settings *self, const yaml_value *key, const yaml_value *value,
                         govmark_error **error);

static bool read_mapping(project_settings *self, const yaml_value *mapping, const char *example,
                         pair_reader *read_pair, govmark_error **error)
{
    if (!json_is_object(mapping->json))
        return yaml_refuse(mapping, error, "expected lines such as '%s'", example);
    for (guint i = 0; i < mapping->items->len; i += 2) {
        const yaml_value *key = mapping->items->pdata[i], *value = mapping->items->pdata[i + 1];
        if (!require_text(key, "a name", error))
            return false;
        if (yaml_get(mapping, key->text) != value)
            return yaml_refuse(key, error, "'%s' is given again on line %d", key->text,
                               yaml_get(mapping, key->text)->line);
        if (!read_pair(self, key, value, error))
            return false;
    }
    return true;
}

/* ---- The settings ---- */

static bool read_paths(project_settings *self, const yaml_value *value, govmark_error **error)
{
    return read_path_list(self, value, &self->paths, error);
}

static bool read_contacts(project_settings *self, const yaml_value *value, govmark_error **error)
{
    return read_path_list(self, value, &self->contacts, error);
}

static bool read_editions(project_settings *self, const yaml_value *value, govmark_error **error)
{
    return read_path_list(self, value, &self->editions, error);
}

static bool read_baseline(project_settings *self, const yaml_value *value, govmark_error **error)
{
    return read_path(self, value, &self->baseline, error);
}

static bool read_exclude(project_settings *self, const yaml_value *value, govmark_error **error)
{
    g_autofree char *folder = path_absolute(self->folder);
    self->exclude = ignore_list_new(folder, NULL);
    for (guint i = 0; i < count_items(value); i++) {
        const yaml_value *pattern = item_at(value, i);
        if (!require_text(pattern, "a pattern", error))
            return false;
        /* Git has no "./", but it can only mean "/". */
        ignore_list_add(self->exclude, pattern->text + g_str_has_prefix(pattern->text, "./"));
    }
    return true;
}

static bool read_locale(project_settings *self, const yaml_value *value, govmark_error **error)
{
    if (!require_text(value, "a locale", error))
        return false;
    g_autoptr(govmark_options) trial = options_from_json(NULL, NULL);
    self->locale = g_strdup(value->text);
    return govmark_options_set_locale(trial, self->locale, error) ||
           error_prefix(error, "line %d", value->line);
}

/* Each option is tried alone, so that a fault has its own line. */
static bool try_option(G_GNUC_UNUSED project_settings *self, const yaml_value *key,
                       const yaml_value *value, govmark_error **error)
{
    g_autoptr(json_t) alone = json_pack("{sO}", key->text, value->json);
    g_autoptr(govmark_options) trial = options_from_json(alone, error);
    return trial || error_prefix(error, "line %d", key->line);
}

static bool read_options(project_settings *self, const yaml_value *value, govmark_error **error)
{
    if (json_is_string(value->json))
        return read_path(self, value, &self->options_file, error);
    self->options = json_incref(value->json);
    return read_mapping(self, value, "auto_numbered_headers: true", try_option, error);
}

static bool read_rule(project_settings *self, const yaml_value *key, const yaml_value *value,
                      govmark_error **error)
{
    if (rule_find(key->text, error) < 0)
        return error_prefix(error, "line %d", key->line);

    /* A tool that rewrites YAML turns `off` into `false`. */
    const char *written = json_is_false(value->json) ? "off" : value->text;
    g_autofree char *level = g_ascii_strdown(written ? written : "", -1);
    if (!is_word_of("error warning off", level))
        return yaml_refuse(value, error, "%s: expected error, warning or off", key->text);
    json_object_set_new(self->rules, key->text, json_string(level));
    return true;
}

static bool read_rules(project_settings *self, const yaml_value *value, govmark_error **error)
{
    self->rules = json_object();
    return read_mapping(self, value, "unsafe-html: warning", read_rule, error);
}

static const struct {
    const char *name;
    bool (*read)(project_settings *self, const yaml_value *value, govmark_error **error);
} SETTINGS[] = {
    {"paths", read_paths},       {"exclude", read_exclude}, {"contacts", read_contacts},
    {"editions", read_editions}, {"locale", read_locale},   {"options", read_options},
    {"baseline", read_baseline}, {"rules", read_rules},
};

static bool read_setting(project_settings *self, const yaml_value *key, const yaml_value *value,
                         govmark_error **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    spelling_guess guess = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(SETTINGS); i++) {
        if (strcmp(SETTINGS[i].name, key->text) == 0)
            return json_is_null(value->json) || SETTINGS[i].read(self, value, error);
        g_string_append_printf(names, "%s%s", i ? ", " : "", SETTINGS[i].name);
        spelling_consider(&guess, key->text, SETTINGS[i].name, SETTINGS[i].name);
    }
    if (guess.meaning)
        return yaml_refuse(key, error, "there is no setting '%s'; did you mean %s?", key->text,
                           (const char *)guess.meaning);
    return yaml_refuse(key, error, "there is no setting '%s'; the settings are %s", key->text,
                       names->str);
}

/* ---- The file ---- */

static bool read_text(project_settings *self, slice text, govmark_error **error)
{
    g_autoptr(yaml_value) root = yaml_read(text, 1, error);
    if (!root)
        return false;
    return json_is_null(root->json) ||
           read_mapping(self, root, "paths: [content]", read_setting, error);
}

static bool read_file(project_settings *self, govmark_note_handler note, void *context,
                      govmark_error **error)
{
    size_t length = 0;
    g_autofree char *text = input_read_text(self->file, &length, note, context, error);
    if (!text)
        return false;

    self->folder = g_path_get_dirname(self->file);
    self->lines = json_object();
    return read_text(self, (slice){text, text + length}, error) ||
           error_prefix(error, "%s", self->file);
}

static char *find_file(const char *folder)
{
    for (size_t i = 0; i < G_N_ELEMENTS(FILE_NAMES); i++) {
        g_autofree char *path = g_build_filename(folder, FILE_NAMES[i], NULL);
        if (access(path, F_OK) == 0)
            return path_from(".", path);
    }
    g_autofree char *parent = g_path_get_dirname(folder);
    return strcmp(parent, folder) != 0 ? find_file(parent) : NULL;
}

project_settings *settings_find(govmark_note_handler note, void *context, govmark_error **error)
{
    g_autoptr(project_settings) self = settings_new();
    g_autofree char *here = path_absolute(".");
    self->file = find_file(here);
    if (self->file && !read_file(self, note, context, error))
        return NULL;
    return g_steal_pointer(&self);
}

bool settings_require(const project_settings *self, const char *path, govmark_error **error)
{
    intmax_t line = field_number(self->lines, path);
    if (!line || access(path, F_OK) == 0)
        return true;
    return fail(error, GOVMARK_ERROR_IO, "%s: line %jd: cannot read %s: %s%s", self->file, line,
                path, g_strerror(errno), strchr(path, '*') ? " (only exclude takes patterns)" : "");
}

void settings_apply_rules(const project_settings *self, govmark_checker *checker)
{
    const char *rule;
    json_t *level;
    json_object_foreach (self->rules, rule, level) {
        govmark_severity severity =
            field_is(self->rules, rule, "error") ? GOVMARK_ERROR : GOVMARK_WARNING;
        bool is_known = strcmp(json_string_value(level), "off") == 0
                            ? govmark_checker_ignore(checker, rule, NULL)
                            : govmark_checker_set_severity(checker, rule, severity, NULL);
        g_assert(is_known);
    }
}
