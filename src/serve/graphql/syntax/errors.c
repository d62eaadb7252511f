#include "serve/graphql/syntax/errors.h"

enum { MAX_ERRORS = 100 };

/* A message may quote a value that was cut short in the middle of a character. */
G_GNUC_PRINTF(1, 0) static json_t *format_error(const char *format, va_list arguments)
{
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    g_autofree char *message = g_utf8_make_valid(text, -1);
    return json_pack("{ss}", "message", message);
}

json_t *gql_error_new(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    json_t *error = format_error(format, arguments);
    va_end(arguments);
    return error;
}

void gql_error_add_place(json_t *error, gql_place place)
{
    if (!json_object_get(error, "locations"))
        json_object_set_new(error, "locations", json_array());
    json_array_append_new(json_object_get(error, "locations"),
                          json_pack("{si si}", "line", place.line, "column", place.column));
}

bool gql_errors_are_full(const json_t *errors)
{
    return json_array_size(errors) >= MAX_ERRORS;
}

void gql_errors_add(json_t *errors, json_t *error)
{
    bool is_wanted = !gql_errors_are_full(errors);
    for (size_t i = 0; is_wanted && i < json_array_size(errors); i++)
        is_wanted = !json_equal(json_array_get(errors, i), error);
    if (is_wanted)
        json_array_append(errors, error);
    json_decref(error);
}

bool gql_complain(json_t *errors, gql_place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    json_t *error = format_error(format, arguments);
    va_end(arguments);
    gql_error_add_place(error, place);
    gql_errors_add(errors, error);
    return false;
}
