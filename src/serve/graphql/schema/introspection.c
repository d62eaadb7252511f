#include "serve/graphql/schema/introspection.h"

/* In the order of gql_kind. */
static const char *const KINDS[] = {
    "SCALAR", "OBJECT", "INTERFACE", "UNION", "ENUM", "INPUT_OBJECT", "LIST", "NON_NULL", NULL,
};

// clang-format off
static const char *const LOCATIONS[] = {
    "QUERY", "MUTATION", "SUBSCRIPTION", "FIELD", "FRAGMENT_DEFINITION", "FRAGMENT_SPREAD",
    "INLINE_FRAGMENT", "VARIABLE_DEFINITION", "SCHEMA", "SCALAR", "OBJECT", "FIELD_DEFINITION",
    "ARGUMENT_DEFINITION", "INTERFACE", "UNION", "ENUM", "ENUM_VALUE", "INPUT_OBJECT",
    "INPUT_FIELD_DEFINITION", NULL,
};
// clang-format on

/* ---- The parts of a schema as values ---- */

static json_t *describe(const char *name, const char *description)
{
    return json_pack("{ss? ss? sb}", "name", name, "description", description, "isDeprecated",
                     false);
}

static gql_value type_value(const gql_type *type)
{
    if (!type)
        return (gql_value){0};
    json_t *json = describe(type->of_type ? NULL : type->name, type->description);
    json_object_set_new(json, "kind", json_string(KINDS[type->kind]));
    return (gql_value){json, type};
}

static gql_value directive_value(const gql_directive *directive)
{
    json_t *locations = json_array();
    for (const char *const *location = directive->locations; *location; location++)
        json_array_append_new(locations, json_string(*location));
    json_t *json = describe(directive->field.name, directive->field.description);
    json_object_update_new(json,
                           json_pack("{so sb}", "locations", locations, "isRepeatable", false));
    return (gql_value){json, &directive->field};
}

/* ---- __Schema ---- */

static gql_value get_schema(G_GNUC_UNUSED gql_call *call)
{
    return (gql_value){json_object()};
}

static gql_value find_type(gql_call *call)
{
    const gql_type *type =
        g_hash_table_lookup(call->schema->by_spelling, field_text(call->arguments, "name"));
    return type_value(type && !type->of_type ? type : NULL);
}

static gql_value get_types(gql_call *call)
{
    gql_value list = gql_list_new();
    for (guint i = 0; i < call->schema->types->len; i++)
        gql_list_add(&list, type_value(call->schema->types->pdata[i]));
    return list;
}

static gql_value get_query_type(gql_call *call)
{
    return type_value(gql_type_of(call->schema, "Query"));
}

static gql_value get_directives(G_GNUC_UNUSED gql_call *call)
{
    gql_value list = gql_list_new();
    for (const gql_directive *directive = GQL_DIRECTIVES; directive->field.name; directive++)
        gql_list_add(&list, directive_value(directive));
    return list;
}

/* ---- __Type. A list that does not apply to a kind of type is null, not empty. ---- */

static gql_value get_typename(gql_call *call)
{
    return (gql_value){json_string(call->parent->type)};
}

static gql_value get_fields(gql_call *call)
{
    const gql_type *type = call->parent->handle;
    if (type->kind != KIND_OBJECT && type->kind != KIND_INTERFACE)
        return (gql_value){0};
    gql_value list = gql_list_new();
    for (guint i = 0; i < type->all_fields->len; i++) {
        const gql_field *field = type->all_fields->pdata[i];
        gql_list_add(&list, (gql_value){describe(field->name, field->description), field});
    }
    return list;
}

static gql_value get_interfaces(gql_call *call)
{
    const gql_type *type = call->parent->handle;
    if (type->kind != KIND_OBJECT && type->kind != KIND_INTERFACE)
        return (gql_value){0};
    gql_value list = gql_list_new();
    if (type->interface)
        gql_list_add(&list, type_value(gql_type_of(call->schema, type->interface)));
    return list;
}

static gql_value get_possible_types(gql_call *call)
{
    const gql_type *type = call->parent->handle;
    if (type->kind != KIND_INTERFACE && type->kind != KIND_UNION)
        return (gql_value){0};
    gql_value list = gql_list_new();
    for (const char *const *member = type->members; *member; member++)
        gql_list_add(&list, type_value(gql_type_of(call->schema, *member)));
    return list;
}

static gql_value get_enum_values(gql_call *call)
{
    const gql_type *type = call->parent->handle;
    if (type->kind != KIND_ENUM)
        return (gql_value){0};
    gql_value list = gql_list_new();
    for (const char *const *member = type->members; *member; member++)
        gql_list_add(&list, (gql_value){describe(*member, NULL)});
    return list;
}

static gql_value get_wrapped_type(gql_call *call)
{
    const gql_type *type = call->parent->handle;
    return type_value(type->of_type);
}

/* ---- __Field, __Directive and __InputValue ---- */

static gql_value get_arguments(gql_call *call)
{
    const gql_field *field = call->parent->handle;
    gql_value list = gql_list_new();
    for_each_argument (argument, field) {
        json_t *json = describe(argument->name, argument->description);
        json_object_set_new(json, "defaultValue", json_pack("s?", argument->default_value));
        gql_list_add(&list, (gql_value){json, argument});
    }
    return list;
}

static gql_value get_field_type(gql_call *call)
{
    const gql_field *field = call->parent->handle;
    return type_value(gql_type_of(call->schema, field->type));
}

static gql_value get_argument_type(gql_call *call)
{
    const gql_argument *argument = call->parent->handle;
    return type_value(gql_type_of(call->schema, argument->type));
}

/* ---- The declarations ---- */

// clang-format off
static const gql_argument
    DEPRECATED_TOO[] = {{"includeDeprecated", "Boolean", .default_value = "false"}, {0}},
    CONDITION[] = {{"if", "Boolean!"}, {0}},
    NAME[] = {{"name", "String!"}, {0}},
    REASON[] = {{"reason", "String", .default_value = "\"No longer supported\""}, {0}},
    URL[] = {{"url", "String!"}, {0}};

static const char *const SELECTIONS[] = {"FIELD", "FRAGMENT_SPREAD", "INLINE_FRAGMENT", NULL};
static const char *const SCALARS[] = {"SCALAR", NULL};
static const char *const MEMBERS[] = {
    "FIELD_DEFINITION", "ARGUMENT_DEFINITION", "INPUT_FIELD_DEFINITION", "ENUM_VALUE", NULL,
};

const gql_directive GQL_DIRECTIVES[] = {
    {{"include", NULL, "Keeps this part only if the condition holds.", NULL, CONDITION},
     SELECTIONS},
    {{"skip", NULL, "Leaves this part out if the condition holds.", NULL, CONDITION}, SELECTIONS},
    {{"deprecated", NULL, "Marks what should no longer be used.", NULL, REASON}, MEMBERS},
    {{"specifiedBy", NULL, "Says where a scalar is specified.", NULL, URL}, SCALARS},
    {{0}},
};

const gql_field GQL_TYPENAME = {"__typename", "String!", .resolve = get_typename};

const gql_field GQL_ROOT_FIELDS[] = {
    {"__schema", "__Schema!", .resolve = get_schema},
    {"__type", "__Type", .resolve = find_type, NAME},
    {0},
};

static const gql_field SCHEMA_FIELDS[] = {
    {"description", "String"},
    {"types", "[__Type!]!", .resolve = get_types},
    {"queryType", "__Type!", .resolve = get_query_type},
    {"mutationType", "__Type"},
    {"subscriptionType", "__Type"},
    {"directives", "[__Directive!]!", .resolve = get_directives},
    {0},
};

static const gql_field TYPE_FIELDS[] = {
    {"kind", "__TypeKind!"},
    {"name", "String"},
    {"description", "String"},
    {"specifiedByURL", "String"},
    {"fields", "[__Field!]", .resolve = get_fields, DEPRECATED_TOO},
    {"interfaces", "[__Type!]", .resolve = get_interfaces},
    {"possibleTypes", "[__Type!]", .resolve = get_possible_types},
    {"enumValues", "[__EnumValue!]", .resolve = get_enum_values, DEPRECATED_TOO},
    {"inputFields", "[__InputValue!]", .arguments = DEPRECATED_TOO},
    {"ofType", "__Type", .resolve = get_wrapped_type},
    {"isOneOf", "Boolean"},
    {0},
};

static const gql_field FIELD_FIELDS[] = {
    {"name", "String!"},
    {"description", "String"},
    {"args", "[__InputValue!]!", .resolve = get_arguments, DEPRECATED_TOO},
    {"type", "__Type!", .resolve = get_field_type},
    {"isDeprecated", "Boolean!"},
    {"deprecationReason", "String"},
    {0},
};

static const gql_field INPUT_VALUE_FIELDS[] = {
    {"name", "String!"},
    {"description", "String"},
    {"type", "__Type!", .resolve = get_argument_type},
    {"defaultValue", "String"},
    {"isDeprecated", "Boolean!"},
    {"deprecationReason", "String"},
    {0},
};

static const gql_field ENUM_VALUE_FIELDS[] = {
    {"name", "String!"},
    {"description", "String"},
    {"isDeprecated", "Boolean!"},
    {"deprecationReason", "String"},
    {0},
};

static const gql_field DIRECTIVE_FIELDS[] = {
    {"name", "String!"},
    {"description", "String"},
    {"isRepeatable", "Boolean!"},
    {"locations", "[__DirectiveLocation!]!"},
    {"args", "[__InputValue!]!", .resolve = get_arguments, DEPRECATED_TOO},
    {0},
};

const gql_type GQL_BUILT_IN_TYPES[] = {
    {KIND_SCALAR, "Boolean", "True or false."},
    {KIND_SCALAR, "ID", "A name for something. It is given as a string or a whole number."},
    {KIND_SCALAR, "Int", "A whole number of 32 bits."},
    {KIND_SCALAR, "String", "Text."},
    {KIND_OBJECT, "__Schema", "The types and directives of this service.", SCHEMA_FIELDS},
    {KIND_OBJECT, "__Type", "A named type, a list, or a type that is never null.", TYPE_FIELDS},
    {KIND_OBJECT, "__Field", "A field of an object or an interface.", FIELD_FIELDS},
    {KIND_OBJECT, "__InputValue", "An argument.", INPUT_VALUE_FIELDS},
    {KIND_OBJECT, "__EnumValue", "One value of an enum.", ENUM_VALUE_FIELDS},
    {KIND_OBJECT, "__Directive", "A directive.", DIRECTIVE_FIELDS},
    {KIND_ENUM, "__TypeKind", "The kinds of type.", .members = KINDS},
    {KIND_ENUM, "__DirectiveLocation", "Where a directive may stand.", .members = LOCATIONS},
    {0},
};
// clang-format on
