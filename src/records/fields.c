#include "records/fields.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/text.h"

enum { QUOTED_CHARACTERS = 60, GROUP_DIGITS = 3 };

/* So that a file of strange records cannot fill memory with remarks. */
enum { MAX_REMARKS = 100 };

/* Past this, a double no longer holds every whole number. */
static const double LARGEST_EXACT = 0x1p53;

static const char A_UUID[] = "a UUID such as 5f2b1c3e-8d4a-4b6f-9c7e-1a2b3c4d5e6f";

bool refuse_value(const char *key, const char *expected, const json_t *value, govmark_error **error)
{
    g_autofree char *json = json_dumps(value, JSON_ENCODE_ANY | JSON_REAL_PRECISION(15));
    bool is_long = g_utf8_strlen(json, -1) > QUOTED_CHARACTERS;
    if (is_long)
        *g_utf8_offset_to_pointer(json, QUOTED_CHARACTERS) = '\0';
    return fail(error, GOVMARK_ERROR_INPUT, "%s: expected %s, not %s%s", key, expected, json,
                is_long ? "..." : "");
}

void add_remark(json_t *remarks, const char *format, ...)
{
    if (!remarks || json_object_size(remarks) >= MAX_REMARKS)
        return;

    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (!json_object_get(remarks, text))
        json_object_set_new_nocheck(remarks, text, json_true());
}

const json_t *follow_pointer(const json_t *value, const char *pointer)
{
    g_auto(GStrv) steps = g_strsplit(pointer + 1, "/", 0);
    for (char **step = steps; *step; step++) {
        g_autoptr(GString) key = g_string_new(*step);
        g_string_replace(key, "~1", "/", 0);
        g_string_replace(key, "~0", "~", 0);
        value = json_is_array(value) ? json_array_get(value, strtoul(key->str, NULL, 10))
                                     : json_object_get(value, key->str);
    }
    return value;
}

bool require_field(const json_t *object, const char *key, govmark_error **error)
{
    const json_t *value = json_object_get(object, key);
    if (value && (!json_is_string(value) || field_present(object, key)))
        return true;
    return fail(error, GOVMARK_ERROR_INPUT, "%s: required, but %s", key,
                value ? "empty" : "missing");
}

bool expect_type(const json_t *object, const char *key, json_type type, govmark_error **error)
{
    const json_t *value = json_object_get(object, key);
    if (!value || json_typeof(value) == type)
        return true;
    const char *expected = type == JSON_OBJECT  ? "an object"
                           : type == JSON_ARRAY ? "an array"
                                                : "a string";
    return refuse_value(key, expected, value, error);
}

void drop_nulls(json_t *object)
{
    const char *key;
    json_t *value;
    void *next;
    json_object_foreach_safe (object, next, key, value)
        if (json_is_null(value))
            json_object_del(object, key);
}

bool is_deleted(const json_t *record)
{
    return json_object_get(record, "deleted") != NULL;
}

void fold_word(json_t *record, const char *key)
{
    const char *given = field_text(record, key);
    if (given && given[strspn(given, G_CSET_a_2_z "_")]) {
        g_autofree char *word = g_strstrip(g_ascii_strdown(given, -1));
        json_object_set_new(record, key, json_string(word));
    }
}

bool normalise_deleted(json_t *record, govmark_error **error)
{
    const json_t *deleted = json_object_get(record, "deleted");
    if (deleted && !json_is_boolean(deleted))
        return refuse_value("deleted", "true or false", deleted, error);
    if (json_is_false(deleted))
        json_object_del(record, "deleted");
    return true;
}

/* The length of a thousands separator at `text`, if exactly three digits follow it. */
static size_t separator_length(const char *text)
{
    static const char *const SEPARATORS[] = {",", " ", "'", "\u00A0", "\u202F"};
    for (size_t i = 0; i < G_N_ELEMENTS(SEPARATORS); i++) {
        size_t length = strlen(SEPARATORS[i]);
        if (strncmp(text, SEPARATORS[i], length) == 0 &&
            strspn(text + length, G_CSET_DIGITS) == GROUP_DIGITS)
            return length;
    }
    return 0;
}

/* 1.000 is one in London and a thousand in Berlin, so three decimal places are never read. */
static bool is_zero_fraction(const char *text)
{
    if (*text != '.' && *text != ',')
        return false;
    size_t zeros = strspn(text + 1, "0");
    return zeros && zeros != GROUP_DIGITS && !text[1 + zeros];
}

static bool parse_whole_number(const char *typed, json_int_t *number)
{
    g_autofree char *text = g_strstrip(g_strdup(typed));
    size_t sign = *text == '-';
    size_t length = sign + strspn(text + sign, G_CSET_DIGITS);
    g_autoptr(GString) digits = g_string_new_len(text, (gssize)length);

    const char *rest = text + length;
    if (length > sign && length - sign <= GROUP_DIGITS)
        for (size_t gap; (gap = separator_length(rest)); rest += gap + GROUP_DIGITS)
            g_string_append_len(digits, rest + gap, GROUP_DIGITS);

    gint64 parsed;
    if ((*rest && !is_zero_fraction(rest)) ||
        !g_ascii_string_to_signed(digits->str, 10, G_MININT64, G_MAXINT64, &parsed, NULL))
        return false;
    *number = parsed;
    return true;
}

static bool read_whole_number(const json_t *value, json_int_t *number)
{
    if (json_is_string(value))
        return parse_whole_number(json_string_value(value), number);
    if (!json_is_real(value)) {
        *number = json_integer_value(value);
        return json_is_integer(value);
    }

    double real = json_real_value(value);
    if (ABS(real) >= LARGEST_EXACT)
        return false;
    *number = (json_int_t)real;
    return (double)*number == real;
}

bool normalise_number(json_t *object, const char *key, json_int_t least, govmark_error **error)
{
    const json_t *value = json_object_get(object, key);
    json_int_t number;
    if (!value)
        return true;
    if (!read_whole_number(value, &number) || number < least) {
        g_autofree char *expected =
            g_strdup_printf("a whole number from %jd, in plain digits", (intmax_t)least);
        return refuse_value(key, expected, value, error);
    }
    if (!json_is_integer(value))
        json_object_set_new(object, key, json_integer(number));
    return true;
}

static bool rewrite_uuid(json_t *value)
{
    char uuid[UUID_LENGTH + 1];
    if (!json_is_string(value))
        return false;
    g_autofree char *text = g_strstrip(g_strdup(json_string_value(value)));
    return uuid_parse(text, uuid) && json_string_set_nocheck(value, uuid) == 0;
}

bool normalise_uuid(json_t *object, const char *key, govmark_error **error)
{
    json_t *value = json_object_get(object, key);
    return !value || rewrite_uuid(value) || refuse_value(key, A_UUID, value, error);
}

bool normalise_locale(json_t *record, govmark_error **error)
{
    if (!expect_type(record, "locale", JSON_STRING, error))
        return false;

    const char *given = field_present(record, "locale");
    g_autofree char *locale = g_strstrip(g_ascii_strdown(given ? given : "en", -1));
    g_strdelimit(locale, "_", '-');
    if (!locale_is_valid(locale))
        return refuse_value("locale", "a code such as en, cy or zh-hk",
                            json_object_get(record, "locale"), error);

    /* GOV.UK has no en-gb or cy-gb, so no page would ever find such a record. */
    if (g_str_has_suffix(locale, "-gb"))
        *strchr(locale, '-') = '\0';
    if (g_strcmp0(given, locale) != 0)
        json_object_set_new(record, "locale", json_string(locale));
    return true;
}

bool link_type_is_valid(const char *text)
{
    return text && *text && !text[strspn(text, G_CSET_a_2_z G_CSET_DIGITS "_")];
}

static bool normalise_link_list(const char *type, json_t *list, govmark_error **error)
{
    if (!link_type_is_valid(type))
        return fail(error, GOVMARK_ERROR_INPUT,
                    "'%.60s' is not a link type: use lower-case letters, digits and _", type);
    if (strcmp(type, "available_translations") == 0)
        return fail(error, GOVMARK_ERROR_INPUT, "%s is worked out from editions, not set", type);
    if (!json_is_array(list))
        return refuse_value(type, "an array of content ids", list, error);

    size_t index;
    json_t *id;
    json_array_foreach (list, index, id)
        if (!rewrite_uuid(id))
            return refuse_value(type, A_UUID, id, error);
    return true;
}

bool normalise_links(json_t *record, govmark_error **error)
{
    if (!expect_type(record, "links", JSON_OBJECT, error))
        return false;

    json_t *links = json_object_get(record, "links");
    drop_nulls(links);

    const char *type;
    json_t *list;
    json_object_foreach (links, type, list)
        if (!normalise_link_list(type, list, error))
            return error_prefix(error, "links");
    return true;
}
