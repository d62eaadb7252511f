/* Reads the govspeak gem's options, and kramdown's. Other names are ignored. */
#include "base/error.h"
#include "filters/core/document.h"
#include "filters/option_values.h"
#include "render/render.h"

char *website_root(void)
{
    const char *setting = g_getenv("GOVUK_WEBSITE_ROOT");
    char *root = g_strdup(setting && *setting ? setting : "https://www.gov.uk");
    for (size_t length = strlen(root); length > 0 && root[length - 1] == '/'; length--)
        root[length - 1] = '\0';
    return root;
}

static json_t *given(const json_t *json, const char *name)
{
    json_t *value = json_object_get(json, name);
    return json_is_null(value) ? NULL : value;
}

static bool read_flag(const json_t *json, const char *name, bool *flag, govmark_error **error)
{
    const json_t *value = given(json, name);
    if (value && !json_is_boolean(value))
        return fail(error, GOVMARK_ERROR_INPUT, "%s: expected true or false", name);
    *flag = value ? json_is_true(value) : *flag;
    return true;
}

/* One item may be given without an array around it. */
static bool read_list(json_t *json, const char *name, json_type type, const json_t **list,
                      govmark_error **error)
{
    json_t *value = given(json, name);
    if (value && !json_is_array(value))
        json_object_set_new(json, name, value = json_pack("[O]", value));
    for (size_t i = 0; i < json_array_size(value); i++)
        if (json_typeof(json_array_get(value, i)) != type)
            return fail(error, GOVMARK_ERROR_INPUT, "%s: item %zu is not %s", name, i + 1,
                        type == JSON_STRING ? "a string" : "a whole number");
    *list = value;
    return true;
}

static bool read_items(json_t *json, const char *name, const option_field *fields,
                       const json_t **list, govmark_error **error)
{
    if (!given(json, name))
        return true;
    json_t *items = option_as_items(given(json, name), fields, error);
    if (!items)
        return error_prefix(error, "%s", name);
    json_object_set_new(json, name, items);
    *list = items;
    return true;
}

static bool read_numbering(govmark_options *options, govmark_error **error)
{
    bool numbered = false;
    const json_t *levels = NULL;
    if (!read_flag(options->json, "auto_numbered_headers", &numbered, error) ||
        !read_list(options->json, "auto_numbered_header_levels", JSON_INTEGER, &levels, error))
        return false;
    options->numbered_levels = numbered && !levels ? ALL_LEVELS : 0;
    for (size_t i = 0; numbered && i < json_array_size(levels); i++) {
        json_int_t level = json_integer_value(json_array_get(levels, i));
        if (level < 1 || level > LAST_LEVEL)
            return fail(error, GOVMARK_ERROR_INPUT, "auto_numbered_header_levels: expected 1 to 6");
        options->numbered_levels |= 1U << level;
    }
    return true;
}

static bool read_locale(govmark_options *options, govmark_error **error)
{
    const json_t *locale = given(options->json, "locale");
    if (locale && !json_is_string(locale))
        return fail(error, GOVMARK_ERROR_INPUT, "locale: expected a string");
    return !locale || govmark_options_set_locale(options, json_string_value(locale), error);
}

static bool read_embeds(govmark_options *options, govmark_error **error)
{
    json_t *json = options->json;
    return read_items(json, "attachments", file_fields, &options->attachments, error) &&
           read_items(json, "images", file_fields, &options->images, error) &&
           read_items(json, "contacts", contact_fields, &options->contacts, error) &&
           read_items(json, "links", link_fields, &options->links, error);
}

static bool read_trust(govmark_options *options, govmark_error **error)
{
    json_t *json = options->json;
    return read_flag(json, "sanitize", &options->sanitize, error) &&
           read_list(json, "document_domains", JSON_STRING, &options->document_domains, error) &&
           read_list(json, "allowed_elements", JSON_STRING, &options->allowed_elements, error) &&
           read_list(json, "allowed_image_hosts", JSON_STRING, &options->allowed_image_hosts,
                     error);
}

static bool read_options(govmark_options *options, govmark_error **error)
{
    return read_locale(options, error) && read_embeds(options, error) &&
           read_trust(options, error) && read_numbering(options, error) &&
           settings_read(&options->settings, options->json, error);
}

govmark_options *options_from_json(json_t *json, govmark_error **error)
{
    if (json && !json_is_object(json)) {
        fail(error, GOVMARK_ERROR_INPUT, "the options must be a JSON object");
        return NULL;
    }
    g_autoptr(govmark_options) options = g_new(govmark_options, 1);
    *options = (govmark_options){
        .json = json ? json_copy(json) : json_object(),
        .locale = "en",
        .website_root = website_root(),
        .sanitize = true,
        .settings = default_settings,
    };
    return !json || read_options(options, error) ? g_steal_pointer(&options) : NULL;
}

govmark_options *govmark_options_new(const char *json, govmark_error **error)
{
    json_error_t problem;
    g_autoptr(json_t) parsed = json ? json_loads(json, JSON_DECODE_ANY, &problem) : NULL;
    if (json && !parsed) {
        fail(error, GOVMARK_ERROR_INPUT, "line %d, column %d: not valid JSON: %s", problem.line,
             problem.column, problem.text);
        return NULL;
    }
    return options_from_json(parsed, error);
}

bool govmark_options_set_locale(govmark_options *options, const char *locale, govmark_error **error)
{
    g_autofree char *lower = g_ascii_strdown(locale, -1);
    if (!locale_is_valid(lower))
        return fail(error, GOVMARK_ERROR_INPUT,
                    "locale: '%.40s' is not one such as en, cy or zh-hk", locale);
    json_object_set_new(options->json, "locale", json_string(lower));
    options->locale = field_text(options->json, "locale");
    return true;
}

void govmark_options_free(govmark_options *options)
{
    if (!options)
        return;
    json_decref(options->json);
    g_free(options->website_root);
    g_free(options);
}
