/* Any bytes as a query: through the parser and, if they get that far, validation and execution. */
#include "serve/graphql/execution/execution.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Every object is this one, so that a query can go round for ever with no store. */
static gql_value get_thing(G_GNUC_UNUSED gql_call *call)
{
    return (gql_value){json_pack("{si ss s[ii]}", "id", 1, "title", "Fares", "sizes", 1, 2),
                       .type = "Edition"};
}

static gql_schema *make_schema(void)
{
    static const gql_argument arguments[] = {
        {"id", "ID"}, {"first", "Int!", .default_value = "1"}, {"locale", "String"}, {0}};
    static const gql_field fields[] = {
        {"id", "ID!"},
        {"title", "String"},
        {"missing", "String!"},
        {"sizes", "[Int!]"},
        {"edition", "Edition", .resolve = get_thing, arguments},
        {"parent", "Content!", .resolve = get_thing},
        {"left", "Entity", .resolve = get_thing},
        {0},
    };
    static const char *const members[] = {"Edition", "Contact", NULL};
    static const gql_type types[] = {
        {KIND_OBJECT, "Query", .fields = fields},
        {KIND_INTERFACE, "Content", .fields = fields, members},
        {KIND_OBJECT, "Edition", .interface = "Content"},
        {KIND_OBJECT, "Contact", .interface = "Content"},
        {KIND_UNION, "Entity", .members = members},
        {0},
    };
    gql_schema *schema = gql_schema_new();
    gql_schema_add(schema, types);
    return schema;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(gql_schema) schema = make_schema();
    g_autoptr(json_t) variables = json_pack("{ss si sb sn}", "id", "1", "n", 2, "b", true, "v");
    gql_request request = {size ? (const char *)data : "", size, .variables = variables};
    bool has_data = false;
    g_autofree char *text = gql_answer(schema, &request, NULL, &has_data, NULL);

    g_autoptr(json_t) response = json_loads(text, JSON_REJECT_DUPLICATES, NULL);
    const json_t *errors = json_object_get(response, "errors");
    g_assert(has_data == (json_object_get(response, "data") != NULL));
    g_assert(json_is_object(json_object_get(response, "data")) || json_array_size(errors));
    return 0;
}
