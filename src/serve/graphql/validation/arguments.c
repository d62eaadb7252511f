/* The rules for arguments, directives, values and variables. */
#include "serve/graphql/schema/introspection.h"
#include "serve/graphql/schema/scalars.h"
#include "serve/graphql/validation/rules.h"

static void complain_of_two(gql_validator *self, gql_place first, gql_place second, json_t *error)
{
    gql_error_add_place(error, first);
    gql_error_add_place(error, second);
    gql_errors_add(self->errors, error);
}

void gql_check_unique(gql_validator *self, const GPtrArray *nodes, const char *noun)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < nodes->len; i++) {
        const gql_node *node = nodes->pdata[i], *earlier = g_hash_table_lookup(seen, node->name);
        if (earlier)
            complain_of_two(self, earlier->name_place, node->name_place,
                            gql_error_new("There can be only one %s \"%s\".", noun, node->name));
        else
            g_hash_table_insert(seen, (char *)node->name, (gql_node *)node);
    }
}

static void check_list_unique(gql_validator *self, const gql_node *list, const char *noun)
{
    if (!list || !list->next)
        return;
    g_autoptr(GPtrArray) nodes = g_ptr_array_new();
    for_each_node (node, list)
        g_ptr_array_add(nodes, (gql_node *)node);
    gql_check_unique(self, nodes, noun);
}

/* ---- Values ---- */

static void check_literal(gql_validator *self, const gql_node *literal, const gql_type *type)
{
    g_autoptr(json_t) coerced = gql_coerce_literal(type, literal);
    if (coerced)
        return;
    if (literal->kind == GQL_LIST || literal->kind == GQL_OBJECT) {
        gql_complain(self->errors, literal->place, "Expected a value of type \"%s\", found %s.",
                     type->name, literal->kind == GQL_LIST ? "a list" : "an object");
        return;
    }
    const char *quote = literal->kind == GQL_STRING ? "\"" : "";
    gql_complain(self->errors, literal->place, "Expected a value of type \"%s\", found %s%.60s%s.",
                 type->name, quote, literal->name, quote);
}

/* A variable that may be null can stand where null cannot, if either side has a default. */
static bool variable_fits(gql_schema *schema, const gql_node *variable, const gql_type *given,
                          const gql_argument *argument)
{
    const gql_type *wanted = gql_type_of(schema, argument->type);
    bool has_default =
        argument->default_value || (variable->value && variable->value->kind != GQL_NULL);
    if (wanted->kind == KIND_NON_NULL && given->kind != KIND_NON_NULL && !has_default)
        return false;
    return gql_nullable(given) == gql_nullable(wanted);
}

static void check_variable_use(gql_validator *self, const gql_node *use,
                               const gql_argument *argument)
{
    const gql_node *variable = g_hash_table_lookup(self->variables, use->name);
    if (!variable) {
        complain_of_two(self, use->place, self->operation->place,
                        gql_error_new("Variable \"$%s\" is not defined.", use->name));
        return;
    }
    g_hash_table_add(self->used_variables, (char *)use->name);

    const gql_type *given = gql_type_of(self->schema, variable->type->name);
    if (given && argument && !variable_fits(self->schema, variable, given, argument))
        complain_of_two(self, variable->place, use->place,
                        gql_error_new("Variable \"$%s\" has type \"%s\", but is used where type "
                                      "\"%s\" is expected.",
                                      use->name, given->name, argument->type));
}

/* With no `argument` to judge it by, a value is only searched for variables. */
static void check_value(gql_validator *self, const gql_node *value, const gql_argument *argument)
{
    if (value->kind == GQL_VARIABLE && self->operation)
        check_variable_use(self, value, argument);
    else if (value->kind != GQL_VARIABLE && argument)
        check_literal(self, value, gql_type_of(self->schema, argument->type));
    for_each_node (part, value->value)
        check_value(self, part, NULL);
}

/* ---- Arguments and directives ---- */

void gql_check_arguments(gql_validator *self, const gql_node *owner, const gql_field *declared)
{
    const char *noun = owner->kind == GQL_DIRECTIVE ? "directive \"@" : "field \"";
    check_list_unique(self, owner->arguments, "argument named");
    for_each_node (given, owner->arguments) {
        const gql_argument *argument = declared ? gql_argument_of(declared, given->name) : NULL;
        if (declared && !argument)
            gql_complain(self->errors, given->place, "Unknown argument \"%s\" on %s%s\".",
                         given->name, noun, owner->name);
        check_value(self, given->value, argument);
    }
    if (!declared)
        return;

    for_each_argument (argument, declared) {
        bool is_required = g_str_has_suffix(argument->type, "!") && !argument->default_value;
        if (is_required && !gql_find(owner->arguments, argument->name))
            gql_complain(self->errors, owner->place,
                         "Argument \"%s\" of type \"%s\" is required on %s%s\".", argument->name,
                         argument->type, noun, owner->name);
    }
}

static const gql_directive *find_directive(const char *name)
{
    for (const gql_directive *directive = GQL_DIRECTIVES; directive->field.name; directive++)
        if (g_str_equal(directive->field.name, name))
            return directive;
    return NULL;
}

void gql_check_directives(gql_validator *self, const gql_node *owner)
{
    static const char *const LOCATIONS[] = {
        [GQL_QUERY] = "QUERY",
        [GQL_MUTATION] = "MUTATION",
        [GQL_SUBSCRIPTION] = "SUBSCRIPTION",
        [GQL_FRAGMENT_DEFINITION] = "FRAGMENT_DEFINITION",
        [GQL_VARIABLE_DEFINITION] = "VARIABLE_DEFINITION",
        [GQL_FIELD] = "FIELD",
        [GQL_FRAGMENT_SPREAD] = "FRAGMENT_SPREAD",
        [GQL_INLINE_FRAGMENT] = "INLINE_FRAGMENT",
    };
    check_list_unique(self, owner->directives, "use here of the directive");
    for_each_node (given, owner->directives) {
        const gql_directive *directive = find_directive(given->name);
        if (!directive)
            gql_complain(self->errors, given->place, "Unknown directive \"@%s\".", given->name);
        else if (!g_strv_contains(directive->locations, LOCATIONS[owner->kind]))
            gql_complain(self->errors, given->place, "Directive \"@%s\" cannot be used on %s.",
                         given->name, LOCATIONS[owner->kind]);
        gql_check_arguments(self, given, directive ? &directive->field : NULL);
    }
}

/* ---- Variables ---- */

static void check_variable(gql_validator *self, const gql_node *variable)
{
    const gql_node *spelt = variable->type;
    const gql_type *type = gql_type_of(self->schema, spelt->name);
    if (!type)
        gql_complain(self->errors, spelt->name_place, "Unknown type \"%s\".", spelt->name);
    else if (gql_has_fields(gql_unwrapped(type)))
        gql_complain(self->errors, spelt->place, "Variable \"$%s\" cannot have output type \"%s\".",
                     variable->name, type->name);
    else if (variable->value && gql_nullable(type)->kind != KIND_LIST) /* a list fits nowhere */
        check_literal(self, variable->value, type);
    gql_check_directives(self, variable);
}

void gql_define_variables(gql_validator *self)
{
    g_hash_table_remove_all(self->variables);
    g_hash_table_remove_all(self->used_variables);
    check_list_unique(self, self->operation->arguments, "variable named");
    for_each_node (variable, self->operation->arguments) {
        g_hash_table_insert(self->variables, (char *)variable->name, (gql_node *)variable);
        check_variable(self, variable);
    }
}

void gql_check_variables_used(gql_validator *self)
{
    for_each_node (variable, self->operation->arguments)
        if (!g_hash_table_contains(self->used_variables, variable->name))
            gql_complain(self->errors, variable->place, "Variable \"$%s\" is never used.",
                         variable->name);
}
