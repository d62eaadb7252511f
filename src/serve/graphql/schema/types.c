#include "serve/graphql/schema/types.h"

#include <string.h>

#include "serve/graphql/schema/introspection.h"

/* ---- Values ---- */

gql_value gql_list_new(void)
{
    GArray *items = g_array_new(false, false, sizeof(gql_value));
    g_array_set_clear_func(items, (GDestroyNotify)gql_value_clear);
    return (gql_value){.items = items};
}

void gql_list_add(gql_value *list, gql_value item)
{
    g_array_append_val(list->items, item);
}

void gql_value_clear(gql_value *value)
{
    g_clear_pointer(&value->json, json_decref);
    g_clear_pointer(&value->items, g_array_unref);
}

/* ---- Building ---- */

static void type_free(void *data)
{
    gql_type *type = data;
    g_ptr_array_unref(type->all_fields);
    g_hash_table_unref(type->fields_by_name);
    g_free(type);
}

gql_schema *gql_schema_new(void)
{
    gql_schema *schema = g_new(gql_schema, 1);
    schema->types = g_ptr_array_new();
    schema->by_spelling = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, type_free);
    gql_schema_add(schema, GQL_BUILT_IN_TYPES);
    return schema;
}

void gql_schema_free(gql_schema *schema)
{
    g_ptr_array_unref(schema->types);
    g_hash_table_unref(schema->by_spelling);
    g_free(schema);
}

static void add_fields(gql_type *type, const gql_field *fields)
{
    for (const gql_field *field = fields; field && field->name; field++) {
        g_ptr_array_add(type->all_fields, (gql_field *)field);
        g_hash_table_insert(type->fields_by_name, (char *)field->name, (gql_field *)field);
    }
}

static gql_type *add_type(gql_schema *schema, const gql_type *declared)
{
    gql_type *type = g_memdup2(declared, sizeof *declared);
    type->name = g_strdup(declared->name);
    type->all_fields = g_ptr_array_new();
    type->fields_by_name = g_hash_table_new(g_str_hash, g_str_equal);
    g_hash_table_insert(schema->by_spelling, (char *)type->name, type);
    return type;
}

void gql_schema_add(gql_schema *schema, const gql_type *types)
{
    for (const gql_type *declared = types; declared->name; declared++) {
        gql_type *type = add_type(schema, declared);
        if (type->interface)
            add_fields(type, gql_type_of(schema, type->interface)->fields);
        add_fields(type, type->fields);
        g_ptr_array_add(schema->types, type);
    }
}

/* ---- Asking ---- */

const gql_type *gql_type_of(gql_schema *schema, const char *spelling)
{
    const gql_type *known = g_hash_table_lookup(schema->by_spelling, spelling);
    if (known)
        return known;
    bool is_list = g_str_has_suffix(spelling, "]");
    if (!is_list && !g_str_has_suffix(spelling, "!"))
        return NULL;

    size_t length = strlen(spelling);
    g_autofree char *inner =
        is_list ? g_strndup(spelling + 1, length - 2) : g_strndup(spelling, length - 1);
    gql_type wrapper = {is_list ? KIND_LIST : KIND_NON_NULL, spelling,
                        .of_type = gql_type_of(schema, inner)};
    return wrapper.of_type ? add_type(schema, &wrapper) : NULL;
}

const gql_type *gql_nullable(const gql_type *type)
{
    return type->kind == KIND_NON_NULL ? type->of_type : type;
}

const gql_type *gql_unwrapped(const gql_type *type)
{
    while (type->of_type)
        type = type->of_type;
    return type;
}

bool gql_has_fields(const gql_type *type)
{
    return type->kind == KIND_OBJECT || type->kind == KIND_INTERFACE || type->kind == KIND_UNION;
}

bool gql_includes(const gql_type *type, const char *object)
{
    return type->members ? g_strv_contains(type->members, object) : g_str_equal(type->name, object);
}

const gql_field *gql_field_of(const gql_type *type, const char *name)
{
    if (g_str_equal(name, GQL_TYPENAME.name))
        return &GQL_TYPENAME;
    if (g_str_equal(type->name, "Query"))
        for (const gql_field *field = GQL_ROOT_FIELDS; field->name; field++)
            if (g_str_equal(name, field->name))
                return field;
    return g_hash_table_lookup(type->fields_by_name, name);
}

const gql_argument *gql_argument_of(const gql_field *field, const char *name)
{
    for_each_argument (argument, field)
        if (g_str_equal(argument->name, name))
            return argument;
    return NULL;
}
