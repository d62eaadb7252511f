/* The rules for operations, fields and fragments. */
#include "base/spelling.h"
#include "serve/graphql/validation/rules.h"

/* Below, a NULL type is one that has been reported as wrong, so nothing is judged by it. */
static void check_selections(gql_validator *self, const gql_node *owner, const gql_type *type);

/* ---- Fields ---- */

/* The type that a field's own selections are made on. */
static const gql_type *check_leaf(gql_validator *self, const gql_node *field,
                                  const gql_field *declared)
{
    const gql_type *type = gql_unwrapped(gql_type_of(self->schema, declared->type));
    if (gql_has_fields(type) && !field->selections)
        gql_complain(self->errors, field->place,
                     "Field \"%s\" of type \"%s\" needs a selection of its fields.", field->name,
                     declared->type);
    if (!gql_has_fields(type) && field->selections)
        gql_complain(self->errors, field->selections_place,
                     "Field \"%s\" of type \"%s\" has no fields to select.", field->name,
                     declared->type);
    return gql_has_fields(type) ? type : NULL;
}

static char *advise_on_field(gql_validator *self, const char *name, const gql_type *parent)
{
    for (const char *const *member = parent->members; member && *member; member++)
        if (gql_field_of(gql_type_of(self->schema, *member), name))
            return g_strdup_printf(" Put it inside \"... on %s\".", *member);

    spelling_guess guess = {0};
    for (guint i = 0; i < parent->all_fields->len; i++) {
        const gql_field *known = parent->all_fields->pdata[i];
        spelling_consider(&guess, name, known->name, known->name);
    }
    return guess.meaning ? g_strdup_printf(" Did you mean \"%s\"?", (const char *)guess.meaning)
                         : g_strdup("");
}

static void check_field(gql_validator *self, const gql_node *field, const gql_type *parent)
{
    const gql_field *declared = parent ? gql_field_of(parent, field->name) : NULL;
    if (parent && !declared && !gql_errors_are_full(self->errors)) {
        g_autofree char *advice = advise_on_field(self, field->name, parent);
        gql_complain(self->errors, field->place, "Cannot query field \"%s\" on type \"%s\".%s",
                     field->name, parent->name, advice);
    }
    gql_check_arguments(self, field, declared);
    check_selections(self, field, declared ? check_leaf(self, field, declared) : NULL);
}

/* ---- Fragments ---- */

static const gql_type *check_condition(gql_validator *self, const gql_node *condition)
{
    const gql_type *type = gql_type_of(self->schema, condition->name);
    if (type && gql_has_fields(type))
        return type;
    if (type)
        gql_complain(self->errors, condition->place,
                     "A fragment cannot be on type \"%s\", which has no fields.", type->name);
    else
        gql_complain(self->errors, condition->place, "Unknown type \"%s\".", condition->name);
    return NULL;
}

static bool types_overlap(const gql_type *a, const gql_type *b)
{
    if (!a->members)
        return gql_includes(b, a->name);
    for (const char *const *member = a->members; *member; member++)
        if (gql_includes(b, *member))
            return true;
    return false;
}

/* The type that a fragment is on, where `use` spreads it within `parent`. */
static const gql_type *check_use(gql_validator *self, const gql_node *use,
                                 const gql_node *condition, const gql_type *parent)
{
    const gql_type *type = condition ? check_condition(self, condition) : parent;
    if (type && parent && !types_overlap(type, parent))
        gql_complain(self->errors, use->place,
                     "This fragment cannot apply here: type \"%s\" is never type \"%s\".",
                     parent->name, type->name);
    return type;
}

/* A fragment is walked once for each operation, since its variables are that operation's. */
static void check_spread(gql_validator *self, const gql_node *spread, const gql_type *parent)
{
    const gql_node *fragment = gql_fragment(self->document, spread);
    if (!fragment) {
        gql_complain(self->errors, spread->name_place, "Unknown fragment \"%s\".", spread->name);
        return;
    }
    const gql_type *type = check_use(self, spread, fragment->type, parent);
    if (self->operation && g_hash_table_add(self->entered, (char *)fragment->name)) {
        gql_check_directives(self, fragment);
        check_selections(self, fragment, type);
    }
}

static void check_selections(gql_validator *self, const gql_node *owner, const gql_type *type)
{
    for_each_node (selection, owner->selections) {
        gql_check_directives(self, selection);
        if (selection->kind == GQL_FIELD)
            check_field(self, selection, type);
        else if (selection->kind == GQL_FRAGMENT_SPREAD)
            check_spread(self, selection, type);
        else
            check_selections(self, selection, check_use(self, selection, selection->type, type));
    }
}

static void check_unused_fragment(gql_validator *self, const gql_node *fragment)
{
    gql_complain(self->errors, fragment->place, "Fragment \"%s\" is never used.", fragment->name);
    gql_check_directives(self, fragment);
    check_selections(self, fragment, check_condition(self, fragment->type));
}

/* ---- Operations ---- */

static void check_operation(gql_validator *self, const gql_node *operation)
{
    bool is_query = operation->kind == GQL_QUERY;
    if (!is_query)
        gql_complain(self->errors, operation->place,
                     "This service is read-only: it takes queries, and no %s.",
                     operation->kind == GQL_MUTATION ? "mutations" : "subscriptions");

    self->operation = operation;
    g_hash_table_remove_all(self->entered);
    gql_define_variables(self);
    gql_check_directives(self, operation);
    check_selections(self, operation, is_query ? gql_type_of(self->schema, "Query") : NULL);
    gql_check_variables_used(self);
    self->operation = NULL;
}

static void check_operation_names(gql_validator *self, const GPtrArray *operations)
{
    g_autoptr(GPtrArray) named = g_ptr_array_new();
    for (guint i = 0; i < operations->len; i++) {
        gql_node *operation = operations->pdata[i];
        if (operation->name)
            g_ptr_array_add(named, operation);
        else if (operations->len > 1)
            gql_complain(self->errors, operation->place,
                         "An operation with no name must be the only one.");
    }
    gql_check_unique(self, named, "operation named");
}

static void check_definitions(gql_validator *self, GPtrArray *operations, GPtrArray *fragments)
{
    check_operation_names(self, operations);
    gql_check_unique(self, fragments, "fragment named");

    g_autoptr(GHashTable) used = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < operations->len; i++) {
        check_operation(self, operations->pdata[i]);
        g_autofree void **entered = g_hash_table_get_keys_as_array(self->entered, NULL);
        for (void **name = entered; *name; name++)
            g_hash_table_add(used, *name);
    }
    for (guint i = 0; i < fragments->len; i++) {
        const gql_node *fragment = fragments->pdata[i];
        if (!g_hash_table_contains(used, fragment->name))
            check_unused_fragment(self, fragment);
    }
}

bool gql_validate(gql_schema *schema, const gql_document *document, json_t *errors)
{
    if (!gql_check_extent(document, errors))
        return false;

    g_autoptr(GPtrArray) operations = g_ptr_array_new();
    g_autoptr(GPtrArray) fragments = g_ptr_array_new();
    for_each_node (definition, document->definitions)
        g_ptr_array_add(definition->kind == GQL_FRAGMENT_DEFINITION ? fragments : operations,
                        (gql_node *)definition);

    g_autoptr(GHashTable) variables = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) used_variables = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) entered = g_hash_table_new(g_str_hash, g_str_equal);
    gql_validator self = {schema, document, errors, NULL, variables, used_variables, entered};
    check_definitions(&self, operations, fragments);
    for (guint i = 0; i < operations->len && !json_array_size(errors); i++)
        gql_check_merging(&self, operations->pdata[i]);
    return !json_array_size(errors);
}
