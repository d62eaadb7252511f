#include "serve/graphql/schema/sdl.h"

#include "serve/graphql/schema/introspection.h"

/* A JSON string is a GraphQL string too. */
static void print_description(GString *out, const char *indent, const char *description)
{
    if (!description)
        return;
    g_autoptr(json_t) text = json_string(description);
    g_autofree char *quoted = json_dumps(text, JSON_ENCODE_ANY);
    g_string_append_printf(out, "%s%s\n", indent, quoted);
}

static void print_field(GString *out, const gql_field *field)
{
    print_description(out, "  ", field->description);
    g_string_append_printf(out, "  %s%s", field->name, field->arguments ? "(\n" : "");
    for_each_argument (argument, field) {
        print_description(out, "    ", argument->description);
        g_string_append_printf(out, "    %s: %s", argument->name, argument->type);
        if (argument->default_value)
            g_string_append_printf(out, " = %s", argument->default_value);
        g_string_append_c(out, '\n');
    }
    g_string_append_printf(out, "%s: %s\n", field->arguments ? "  )" : "", field->type);
}

static void print_type(GString *out, const gql_type *type)
{
    print_description(out, "", type->description);
    if (type->kind == KIND_SCALAR) {
        g_string_append_printf(out, "scalar %s\n", type->name);
        return;
    }
    if (type->kind == KIND_UNION) {
        g_autofree char *members = g_strjoinv(" | ", (char **)type->members);
        g_string_append_printf(out, "union %s = %s\n", type->name, members);
        return;
    }

    g_assert(type->kind == KIND_OBJECT || type->kind == KIND_INTERFACE);
    g_string_append_printf(out, "%s %s", type->kind == KIND_OBJECT ? "type" : "interface",
                           type->name);
    if (type->interface)
        g_string_append_printf(out, " implements %s", type->interface);
    g_string_append(out, " {\n");
    for (guint i = 0; i < type->all_fields->len; i++)
        print_field(out, type->all_fields->pdata[i]);
    g_string_append(out, "}\n");
}

char *gql_schema_print(const gql_schema *schema)
{
    guint built_in = 0;
    while (GQL_BUILT_IN_TYPES[built_in].name)
        built_in++;

    GString *out = g_string_new(NULL);
    for (guint i = built_in; i < schema->types->len; i++)
        print_type(g_string_append(out, out->len ? "\n" : ""), schema->types->pdata[i]);
    return g_string_free(out, false);
}
