#include "filters/settings.h"

#include "base/error.h"
#include "filters/option_values.h"

enum { MAX_NUMBER = 1000 * 1000 };

const kramdown_settings default_settings = {
    .auto_ids = true,
    .parse_span_html = true,
    .footnote_nr = 1,
    .toc_levels = ALL_LEVELS,
    .auto_id_prefix = "",
    .footnote_prefix = "",
    .footnote_backlink = "↩",
    .smart_quotes = {"‘", "’", "“", "”"},
};

typedef bool setting_reader(json_t *value, void *setting, govmark_error **error);

static bool read_flag(json_t *value, void *flag, govmark_error **error)
{
    return option_as_flag(value, flag, error);
}

static bool read_number(json_t *value, void *setting, govmark_error **error)
{
    json_int_t number;
    if (!option_as_number(value, &number, error))
        return false;
    if (ABS(number) > MAX_NUMBER)
        return fail(error, GOVMARK_ERROR_INPUT, "expected a number up to %d", MAX_NUMBER);
    *(int *)setting = (int)number;
    return true;
}

static bool read_text(json_t *value, void *setting, govmark_error **error)
{
    if (!json_is_string(value))
        return fail(error, GOVMARK_ERROR_INPUT, "expected a string");
    *(const char **)setting = json_string_value(value);
    return true;
}

/* A list may be an array, or one string with `separator` between its parts. */
static json_t *parts_of(json_t *value, const char *separator)
{
    if (!json_is_string(value))
        return json_is_array(value) ? json_incref(value) : json_pack("[O]", value);
    json_t *parts = json_array();
    g_auto(GStrv) words = g_strsplit(json_string_value(value), separator, -1);
    for (char **word = words; *word; word++)
        json_array_append_new(parts, json_string(g_strstrip(*word)));
    return parts;
}

/* 0 if it is not a heading's level. */
static int level_of(const json_t *value)
{
    json_int_t level;
    bool is_level = option_as_number(value, &level, NULL) && level >= 1 && level <= LAST_LEVEL;
    return is_level ? (int)level : 0;
}

static bool read_levels(json_t *value, void *setting, govmark_error **error)
{
    bool is_range = json_is_string(value) && strstr(json_string_value(value), "..");
    g_autoptr(json_t) parts = parts_of(value, is_range ? ".." : ",");
    unsigned levels = 0;
    for (size_t i = 0; i < json_array_size(parts); i++) {
        int last = level_of(json_array_get(parts, i));
        int first = is_range ? level_of(json_array_get(parts, 0)) : last;
        if (!first || first > last)
            return fail(error, GOVMARK_ERROR_INPUT, "expected levels from 1 to 6, such as 2..3");
        for (int level = first; level <= last; level++)
            levels |= 1U << level;
    }
    *(unsigned *)setting = levels;
    return true;
}

/* By its entity's name or its code point. NULL if it is no quotation mark. */
static const char *quotation_mark_of(const json_t *value)
{
    static const struct {
        const char *name, *text;
    } marks[] = {
        {"apos", "'"},  {"quot", "\""}, {"lsquo", "‘"},  {"rsquo", "’"},
        {"ldquo", "“"}, {"rdquo", "”"}, {"sbquo", "‚"},  {"bdquo", "„"},
        {"laquo", "«"}, {"raquo", "»"}, {"lsaquo", "‹"}, {"rsaquo", "›"},
    };
    json_int_t code;
    bool is_code = option_as_number(value, &code, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(marks); i++)
        if (is_code ? code == g_utf8_get_char(marks[i].text)
                    : g_strcmp0(json_string_value(value), marks[i].name) == 0)
            return marks[i].text;
    return NULL;
}

static bool read_quotes(json_t *value, void *setting, govmark_error **error)
{
    g_autoptr(json_t) parts = parts_of(value, ",");
    const char *marks[QUOTE_COUNT];
    for (size_t i = 0; i < QUOTE_COUNT; i++) {
        marks[i] = quotation_mark_of(json_array_get(parts, i));
        if (!marks[i] || json_array_size(parts) != QUOTE_COUNT)
            return fail(error, GOVMARK_ERROR_INPUT,
                        "expected four quotation marks, such as apos,apos,quot,quot");
    }
    memcpy(setting, marks, sizeof marks);
    return true;
}

// clang-format off
#define SETTING(name, reader) {#name, offsetof(kramdown_settings, name), reader}
// clang-format on

static const struct {
    const char *name;
    size_t offset;
    setting_reader *read;
} known[] = {
    SETTING(auto_ids, read_flag),          SETTING(auto_id_prefix, read_text),
    SETTING(auto_id_stripping, read_flag), SETTING(transliterated_header_ids, read_flag),
    SETTING(header_offset, read_number),   SETTING(toc_levels, read_levels),
    SETTING(footnote_nr, read_number),     SETTING(footnote_prefix, read_text),
    SETTING(footnote_backlink, read_text), SETTING(parse_block_html, read_flag),
    SETTING(parse_span_html, read_flag),   SETTING(smart_quotes, read_quotes),
};

bool settings_read(kramdown_settings *settings, const json_t *given, govmark_error **error)
{
    for (size_t i = 0; i < G_N_ELEMENTS(known); i++) {
        json_t *value = json_object_get(given, known[i].name);
        if (!value || json_is_null(value))
            continue;
        if (!known[i].read(value, (char *)settings + known[i].offset, error))
            return error_prefix(error, "%s", known[i].name);
    }
    return true;
}
