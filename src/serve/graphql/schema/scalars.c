#include "serve/graphql/schema/scalars.h"

/* Past this, a double no longer holds every whole number. */
static const double LARGEST_EXACT = 0x1p53;

static bool is(const gql_type *type, const char *name)
{
    return g_str_equal(gql_nullable(type)->name, name);
}

static bool takes_text(const gql_type *type)
{
    return is(type, "String") || is(type, "ID");
}

static json_t *null_for(const gql_type *type)
{
    return type->kind == KIND_NON_NULL ? NULL : json_null();
}

json_t *gql_coerce_literal(const gql_type *type, const gql_node *literal)
{
    gint64 number = 0;
    switch (literal->kind) {
    case GQL_NULL:
        return null_for(type);
    case GQL_BOOLEAN:
        return is(type, "Boolean") ? json_boolean(g_str_equal(literal->name, "true")) : NULL;
    case GQL_STRING:
        return takes_text(type) ? json_string(literal->name) : NULL;
    case GQL_INT:
        if (is(type, "ID"))
            return json_string(literal->name);
        if (!g_ascii_string_to_signed(literal->name, 10, G_MININT32, G_MAXINT32, &number, NULL))
            return NULL;
        return is(type, "Int") ? json_integer(number) : NULL;
    default:
        return NULL;
    }
}

/* JSON does not tell 5.0 from 5. */
static bool read_whole_number(const json_t *value, json_int_t *number)
{
    double real = json_real_value(value);
    if (!json_is_real(value) || ABS(real) >= LARGEST_EXACT) {
        *number = json_integer_value(value);
        return json_is_integer(value);
    }
    *number = (json_int_t)real;
    return (double)*number == real;
}

json_t *gql_coerce_input(const gql_type *type, json_t *value)
{
    json_int_t number = 0;
    if (json_is_null(value))
        return null_for(type);
    if (json_is_boolean(value))
        return is(type, "Boolean") ? json_incref(value) : NULL;
    if (json_is_string(value))
        return takes_text(type) ? json_incref(value) : NULL;
    if (!read_whole_number(value, &number))
        return NULL;
    if (is(type, "ID"))
        return json_sprintf("%jd", (intmax_t)number);
    bool fits = is(type, "Int") && number >= G_MININT32 && number <= G_MAXINT32;
    return fits ? json_integer(number) : NULL;
}

json_t *gql_coerce_result(const gql_type *type, json_t *value)
{
    /* A record may have a number where text is usual, and nothing is lost by quoting it. */
    if (is(type, "String") && (json_is_number(value) || json_is_boolean(value))) {
        g_autofree char *text = json_dumps(value, JSON_ENCODE_ANY);
        return json_string(text);
    }
    bool is_built_in = takes_text(type) || is(type, "Int") || is(type, "Boolean");
    return is_built_in ? gql_coerce_input(type, value) : json_incref(value);
}
