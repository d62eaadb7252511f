#include "links/rules_check.h"

#include <string.h>

#include "store/links/names.h"

enum { MAX_RULES_SIZE = 64 * 1024, MAX_FIELD_DEPTH = 16 };

typedef bool (*value_check)(json_t *value, govmark_error **error);

typedef struct {
    const char *key;
    value_check check;
    bool is_list; /* of values that each pass the check */
} key_check;

static bool expected(const char *what, govmark_error **error)
{
    return fail(error, GOVMARK_ERROR_INPUT, "expected %s", what);
}

static bool check_list(json_t *list, value_check check, govmark_error **error)
{
    size_t i;
    json_t *value;
    json_array_foreach (list, i, value)
        if (!check(value, error))
            return error_prefix(error, "entry %zu", i + 1);
    return json_is_array(list) || expected("an array", error);
}

static bool unknown_key(const char *key, const key_check *checks, govmark_error **error)
{
    g_autoptr(GString) known = g_string_new(checks->key);
    while ((++checks)->key)
        g_string_append_printf(known, ", %s", checks->key);
    return fail(error, GOVMARK_ERROR_INPUT, "unknown key '%s' (the keys are %s)", key, known->str);
}

static bool check_object(json_t *object, const key_check *checks, govmark_error **error)
{
    const char *key;
    json_t *value;
    json_object_foreach (object, key, value) {
        const key_check *known = checks;
        while (known->key && strcmp(known->key, key) != 0)
            known++;
        if (!known->key)
            return unknown_key(key, checks, error);
        if (!(known->is_list ? check_list(value, known->check, error) : known->check(value, error)))
            return error_prefix(error, "%s", key);
    }
    return json_is_object(object) || expected("an object", error);
}

static bool check_text(json_t *value, govmark_error **error)
{
    return json_is_string(value) || expected("a string", error);
}

static bool check_boolean(json_t *value, govmark_error **error)
{
    return json_is_boolean(value) || expected("true or false", error);
}

/* Any name in an expansion: a link type, or the list of translations. */
static bool check_name(json_t *value, govmark_error **error)
{
    const char *name = json_string_value(value);
    if (!check_text(value, error))
        return false;
    return strcmp(name, LINK_TRANSLATIONS) == 0 || link_type_check(name, error);
}

/* Link types to new names, or to null for none. */
static bool check_name_map(json_t *map, govmark_error **error)
{
    const char *type;
    json_t *name;
    json_object_foreach (map, type, name) {
        if (!link_type_check(type, error))
            return false;
        if (!json_is_null(name) &&
            !(check_text(name, error) && link_type_check(json_string_value(name), error)))
            return error_prefix(error, "%s", type);
    }
    return json_is_object(map) || expected("an object of link types and names", error);
}

char **rules_split_path(const char *path)
{
    char **words = g_strsplit(path, ">", -1);
    for (char **word = words; *word; word++)
        g_strstrip(*word);
    return words;
}

static bool check_path(json_t *value, govmark_error **error)
{
    if (!json_string_length(value))
        return expected("a path such as \"taxons > parent_taxons+\"", error);
    g_auto(GStrv) words = rules_split_path(json_string_value(value));
    for (char **word = words; *word; word++) {
        if (g_str_has_suffix(*word, "+"))
            (*word)[strlen(*word) - 1] = '\0';
        if (!link_type_check(*word, error))
            return false;
    }
    return true;
}

static bool check_field(json_t *value, govmark_error **error)
{
    if (!json_string_length(value))
        return expected("a field such as \"details.logo\"", error);
    bool is_plain = strspn(json_string_value(value), G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS
                           "_-.") == json_string_length(value);
    g_auto(GStrv) keys = g_strsplit(json_string_value(value), ".", -1);
    if (!is_plain || g_strv_contains((const char *const *)keys, "") ||
        g_strv_length(keys) > MAX_FIELD_DEPTH)
        return fail(error, GOVMARK_ERROR_INPUT, "'%s' is not a field such as \"details.logo\"",
                    json_string_value(value));
    if (strcmp(keys[0], "links") == 0)
        return fail(error, GOVMARK_ERROR_INPUT, "'links' is not a field: add a path instead");
    return true;
}

static bool check_fields_entry(json_t *entry, govmark_error **error)
{
    static const key_check checks[] = {
        {"document_types", check_text, true}, {"under", check_name, true},
        {"with_drafts", check_boolean},       {"add", check_field, true},
        {"remove", check_field, true},        {0},
    };
    return check_object(entry, checks, error);
}

json_t *rules_parse(const char *json, size_t length, govmark_error **error)
{
    static const key_check checks[] = {
        {"reverse", check_name_map},
        {"paths", check_path, true},
        {"fields", check_fields_entry, true},
        {"show_withdrawn", check_name, true},
        {"skip_document_types", check_text, true},
        {"rename", check_name_map},
        {"hide", check_name, true},
        {0},
    };
    if (length > MAX_RULES_SIZE) {
        fail(error, GOVMARK_ERROR_LIMIT, "the rules are past the limit of %d KB",
             MAX_RULES_SIZE / 1024);
        return NULL;
    }

    json_error_t problem;
    g_autoptr(json_t) file = json_loadb(json, length, JSON_REJECT_DUPLICATES, &problem);
    if (!file) {
        fail(error, GOVMARK_ERROR_INPUT, "line %d, column %d: invalid JSON: %s", problem.line,
             problem.column, problem.text);
        return NULL;
    }
    return check_object(file, checks, error) ? g_steal_pointer(&file) : NULL;
}
