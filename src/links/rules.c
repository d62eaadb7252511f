#include "links/rules.h"

#include <string.h>

#include "govuk_rules.json.h"
#include "links/rules_check.h"

link_rules *rules_new(void)
{
    link_rules *rules = g_new(link_rules, 1);
    *rules = (link_rules){
        .reverse = json_object(),
        .reversed_types = json_object(),
        .steps = g_array_new(false, false, sizeof(path_step)),
        .show_withdrawn = json_array(),
        .skipped_types = json_array(),
        .fields = json_array(),
        .renamed = json_object(),
        .hidden = json_array(),
    };
    if (!rules_add(rules, govuk_rules_json, strlen(govuk_rules_json), NULL))
        g_assert_not_reached();
    return rules;
}

void rules_free(link_rules *rules)
{
    json_decref(rules->reverse);
    json_decref(rules->reversed_types);
    for (guint i = 0; i < rules->steps->len; i++)
        g_free((char *)g_array_index(rules->steps, path_step, i).name);
    g_array_unref(rules->steps);
    json_decref(rules->show_withdrawn);
    json_decref(rules->skipped_types);
    json_decref(rules->fields);
    json_decref(rules->renamed);
    json_decref(rules->hidden);
    g_free(rules);
}

static void add_path(link_rules *rules, const char *path)
{
    g_auto(GStrv) words = rules_split_path(path);
    for (char **word = words; *word; word++) {
        path_step step = {
            .name = g_strndup(*word, strcspn(*word, "+")),
            .repeats = g_str_has_suffix(*word, "+"),
            .first = word == words,
            .last = !word[1],
        };
        g_array_append_val(rules->steps, step);
    }
}

static void index_reverse_names(link_rules *rules)
{
    const char *type;
    json_t *name;
    json_object_clear(rules->reversed_types);
    json_object_foreach (rules->reverse, type, name) {
        if (json_is_null(name))
            continue;
        json_t *types = json_object_get(rules->reversed_types, json_string_value(name));
        if (!types) {
            types = json_array();
            json_object_set_new(rules->reversed_types, json_string_value(name), types);
        }
        size_t place = json_array_size(types);
        while (place > 0 && strcmp(json_string_value(json_array_get(types, place - 1)), type) > 0)
            place--;
        json_array_insert_new(types, place, json_string(type));
    }
}

bool rules_add(link_rules *rules, const char *json, size_t length, govmark_error **error)
{
    g_autoptr(json_t) file = rules_parse(json, length, error);
    if (!file)
        return false;

    json_object_update(rules->reverse, json_object_get(file, "reverse"));
    index_reverse_names(rules);
    json_array_extend(rules->show_withdrawn, json_object_get(file, "show_withdrawn"));
    json_array_extend(rules->skipped_types, json_object_get(file, "skip_document_types"));
    json_array_extend(rules->fields, json_object_get(file, "fields"));
    json_object_update(rules->renamed, json_object_get(file, "rename"));
    json_array_extend(rules->hidden, json_object_get(file, "hide"));

    size_t i;
    json_t *path;
    json_array_foreach (json_object_get(file, "paths"), i, path)
        add_path(rules, json_string_value(path));
    return true;
}

const char *rules_reverse_name(const link_rules *rules, const char *type)
{
    return field_text(rules->reverse, type);
}

const json_t *rules_reversed_types(const link_rules *rules, const char *name)
{
    return json_object_get(rules->reversed_types, name);
}

static void add_words(GPtrArray *names, const json_t *words)
{
    for (size_t i = 0; i < json_array_size(words); i++)
        g_ptr_array_add(names, (char *)json_string_value(json_array_get(words, i)));
}

static void add_keys(GPtrArray *names, json_t *object)
{
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at))
        g_ptr_array_add(names, (char *)json_object_iter_key(at));
}

GPtrArray *rules_names(const link_rules *rules)
{
    GPtrArray *names = g_ptr_array_new();
    add_keys(names, rules->reverse);
    add_keys(names, rules->renamed);
    add_words(names, rules->show_withdrawn);
    add_words(names, rules->hidden);
    for (size_t i = 0; i < json_array_size(rules->fields); i++)
        add_words(names, json_object_get(json_array_get(rules->fields, i), "under"));
    for (guint i = 0; i < rules->steps->len; i++)
        g_ptr_array_add(names, (char *)g_array_index(rules->steps, path_step, i).name);
    return names;
}

bool rules_show_withdrawn(const link_rules *rules, const char *name)
{
    return list_has(rules->show_withdrawn, name);
}

bool rules_skip_document_type(const link_rules *rules, const char *document_type)
{
    return list_has(rules->skipped_types, document_type);
}

bool rules_hide(const link_rules *rules, const char *name)
{
    return list_has(rules->hidden, name);
}

const char *rules_shown_name(const link_rules *rules, const char *name)
{
    const char *renamed = field_text(rules->renamed, name);
    return renamed ? renamed : name;
}

static void add_step(GPtrArray *steps, const path_step *step)
{
    if (!g_ptr_array_find(steps, step, NULL))
        g_ptr_array_add(steps, (void *)step);
}

void rules_steps_after(const path_step *step, GPtrArray *next)
{
    if (step->repeats)
        add_step(next, step);
    if (!step->last)
        add_step(next, step + 1);
}

void rules_steps_after_first(const link_rules *rules, const char *name, GPtrArray *next)
{
    for (guint i = 0; i < rules->steps->len; i++) {
        const path_step *step = &g_array_index(rules->steps, path_step, i);
        if (step->first && strcmp(step->name, name) == 0)
            rules_steps_after(step, next);
    }
}

static bool entry_applies(const json_t *entry, const char *document_type, const char *name,
                          bool with_drafts)
{
    const json_t *types = json_object_get(entry, "document_types");
    const json_t *names = json_object_get(entry, "under");
    const json_t *drafts = json_object_get(entry, "with_drafts");
    bool fits_type = !types || list_has(types, document_type);
    bool fits_name = !names || list_has(names, name);
    bool fits_drafts = !drafts || json_is_true(drafts) == with_drafts;
    return fits_type && fits_name && fits_drafts;
}

/* `path` is like "details.logo". Adding part of a field that is already whole changes nothing. */
static void add_field(json_t *fields, const char *path)
{
    for (const char *dot; fields && (dot = strchr(path, '.')); path = dot + 1) {
        g_autofree char *key = g_strndup(path, (size_t)(dot - path));
        if (!json_object_get(fields, key))
            json_object_set_new(fields, key, json_object());
        fields = json_object_get(fields, key);
    }
    json_object_set_new(fields, path, json_true());
}

/* Only what was added can be removed: part of a whole field stays. */
static void remove_field(json_t *fields, const char *path)
{
    for (const char *dot; fields && (dot = strchr(path, '.')); path = dot + 1) {
        g_autofree char *key = g_strndup(path, (size_t)(dot - path));
        fields = json_object_get(fields, key);
    }
    json_object_del(fields, path);
}

json_t *rules_fields(const link_rules *rules, const char *document_type, const char *name,
                     bool with_drafts)
{
    json_t *fields = json_object();
    size_t i, j;
    json_t *entry, *path;
    json_array_foreach (rules->fields, i, entry) {
        if (!entry_applies(entry, document_type, name, with_drafts))
            continue;
        json_array_foreach (json_object_get(entry, "remove"), j, path)
            remove_field(fields, json_string_value(path));
        json_array_foreach (json_object_get(entry, "add"), j, path)
            add_field(fields, json_string_value(path));
    }
    return fields;
}
