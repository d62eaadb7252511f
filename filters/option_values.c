#include "filters/option_values.h"

#include <math.h>

#include "base/error.h"
#include "filters/core/slice.h"

/* Past this, a double no longer holds every whole number. */
#define MAX_EXACT 9e15

// clang-format off
const option_field file_fields[] = {
    {"id"}, {"content_id"}, {"type"}, {"attachment_type"}, {"title"}, {"url"}, {"preview_url"},
    {"filename"}, {"file_extension"}, {"content_type"}, {"alternative_format_contact_email"},
    {"isbn"}, {"unique_reference"}, {"command_paper_number"}, {"hoc_paper_number"},
    {"parliamentary_session"}, {"alt_text"}, {"caption"}, {"credit"},
    {"file_size", OPTION_NUMBER}, {"number_of_pages", OPTION_NUMBER},
    {"accessible", OPTION_FLAG}, {"external?", OPTION_FLAG},
    {"unnumbered_command_paper", OPTION_FLAG}, {"unnumbered_hoc_paper", OPTION_FLAG},
    {0},
};

const option_field link_fields[] = {{"content_id"}, {"title"}, {"url"}, {0}};

static const option_field address_fields[] = {
    {"title"}, {"street_address"}, {"locality"}, {"region"}, {"postal_code"}, {"world_location"},
    {"iso2_country_code"},
    {0},
};

static const option_field channel_fields[] = {{"title"}, {"email"}, {"link"}, {"number"}, {0}};

static const option_field detail_fields[] = {
    {"post_addresses", OPTION_ITEMS, address_fields},
    {"email_addresses", OPTION_ITEMS, channel_fields},
    {"contact_form_links", OPTION_ITEMS, channel_fields},
    {"phone_numbers", OPTION_ITEMS, channel_fields},
    {0},
};

const option_field contact_fields[] = {
    {"content_id"}, {"title"}, {"description"}, {"details", OPTION_ITEM, detail_fields},
    {0},
};
// clang-format on

bool option_as_number(const json_t *value, json_int_t *number, govmark_error **error)
{
    double real = json_is_number(value) ? json_number_value(value) : NAN;
    if (json_is_string(value)) {
        char *end;
        real = g_ascii_strtod(json_string_value(value), &end);
        if (end == json_string_value(value) || !slice_is_blank(slice_of(end)))
            real = NAN;
    }
    if (real != floor(real) || fabs(real) > MAX_EXACT)
        return fail(error, GOVMARK_ERROR_INPUT, "expected a whole number");
    *number = (json_int_t)real;
    return true;
}

bool option_as_flag(const json_t *value, bool *flag, govmark_error **error)
{
    slice word = slice_trim(slice_of(json_is_string(value) ? json_string_value(value) : ""));
    json_int_t number = -1;
    if (json_is_true(value) || slice_equals_caseless(word, slice_of("true")))
        *flag = true;
    else if (json_is_false(value) || slice_equals_caseless(word, slice_of("false")))
        *flag = false;
    else if (option_as_number(value, &number, NULL) && (number == 0 || number == 1))
        *flag = number;
    else
        return fail(error, GOVMARK_ERROR_INPUT, "expected true or false");
    return true;
}

static json_t *as_text(json_t *value, govmark_error **error)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    if (json_is_string(value))
        return json_incref(value);
    if (json_is_integer(value))
        return json_sprintf("%" JSON_INTEGER_FORMAT, json_integer_value(value));
    if (json_is_real(value))
        return json_string(g_ascii_formatd(digits, sizeof digits, "%.15g", json_real_value(value)));
    fail(error, GOVMARK_ERROR_INPUT, "expected a string");
    return NULL;
}

static json_t *as_item(json_t *value, const option_field *fields, govmark_error **error);

static json_t *as_field(json_t *value, const option_field *field, govmark_error **error)
{
    json_int_t number = 0;
    bool flag = false;
    switch (field->type) {
    case OPTION_NUMBER:
        return option_as_number(value, &number, error) ? json_integer(number) : NULL;
    case OPTION_FLAG:
        return option_as_flag(value, &flag, error) ? json_boolean(flag) : NULL;
    case OPTION_ITEM:
        return as_item(value, field->fields, error);
    case OPTION_ITEMS:
        return option_as_items(value, field->fields, error);
    default:
        return as_text(value, error);
    }
}

/* Ruby's way to say "none" is often false, and a spreadsheet's is an empty cell. */
static bool says_nothing(const json_t *value)
{
    if (json_is_string(value))
        return json_string_length(value) == 0;
    return !value || json_is_null(value) || json_is_false(value);
}

static json_t *as_item(json_t *value, const option_field *fields, govmark_error **error)
{
    if (!json_is_object(value)) {
        fail(error, GOVMARK_ERROR_INPUT, "expected an object");
        return NULL;
    }
    g_autoptr(json_t) item = json_object();
    for (const option_field *field = fields; field->key; field++) {
        json_t *given = json_object_get(value, field->key);
        if (says_nothing(given))
            continue;
        json_t *read = as_field(given, field, error);
        if (!read) {
            error_prefix(error, "%s", field->key);
            return NULL;
        }
        json_object_set_new_nocheck(item, field->key, read);
    }
    return g_steal_pointer(&item);
}

json_t *option_as_items(json_t *value, const option_field *fields, govmark_error **error)
{
    g_autoptr(json_t) given = json_is_array(value) ? json_incref(value) : json_pack("[O]", value);
    g_autoptr(json_t) items = json_array();
    for (size_t i = 0; i < json_array_size(given); i++) {
        json_t *item = as_item(json_array_get(given, i), fields, error);
        if (!item) {
            error_prefix(error, "item %zu", i + 1);
            return NULL;
        }
        json_array_append_new(items, item);
    }
    return g_steal_pointer(&items);
}
