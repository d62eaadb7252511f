#include "serve/graphql/execution/plan.h"

#include "serve/graphql/schema/scalars.h"

/* ---- Steps ---- */

static gql_step *step_new(void)
{
    gql_step *step = g_new0(gql_step, 1);
    step->nodes = g_ptr_array_new();
    step->arguments = json_object();
    step->below = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    return step;
}

static void step_free(void *data)
{
    gql_step *step = data;
    g_ptr_array_unref(step->nodes);
    json_decref(step->arguments);
    g_hash_table_unref(step->below);
    g_free(step);
}

/* A new value, or NULL if neither the argument nor the variable that it names was given. */
static json_t *given_value(gql_plan *plan, const gql_node *owner, const char *name,
                           const char *type)
{
    const gql_node *given = gql_find(owner->arguments, name);
    if (!given)
        return NULL;
    if (given->value->kind == GQL_VARIABLE)
        return json_incref(json_object_get(plan->variables, given->value->name));
    return gql_coerce_literal(gql_type_of(plan->schema, type), given->value);
}

static gql_step *step_for_field(gql_plan *plan, const gql_node *node, const gql_type *object)
{
    gql_step *step = step_new();
    step->key = node->key;
    step->field = gql_field_of(object, node->name);
    step->type = gql_type_of(plan->schema, step->field->type);
    for_each_argument (argument, step->field) {
        json_t *value = given_value(plan, node, argument->name, argument->type);
        if (!value && argument->default_value)
            value = json_loads(argument->default_value, JSON_DECODE_ANY, NULL);
        if (value && !json_is_null(value))
            json_object_set_new(step->arguments, argument->name, value);
        else if (g_str_has_suffix(argument->type, "!"))
            step->null_argument = argument->name;
    }
    return step;
}

/* ---- Collecting fields ---- */

typedef struct {
    gql_plan *plan;
    const gql_type *object;
    GPtrArray *steps;
    GHashTable *by_key;
    GHashTable *entered; /* fragments */
    bool has_null_condition;
} collection;

/* A valid selection has no directives but @skip and @include. */
static bool is_wanted(collection *self, const gql_node *selection)
{
    for_each_node (directive, selection->directives) {
        g_autoptr(json_t) condition = given_value(self->plan, directive, "if", "Boolean!");
        self->has_null_condition |= !json_is_boolean(condition);
        if (json_is_true(condition) == g_str_equal(directive->name, "skip"))
            return false;
    }
    return true;
}

static void collect_field(collection *self, const gql_node *field)
{
    gql_step *step = g_hash_table_lookup(self->by_key, field->key);
    if (!step) {
        step = step_for_field(self->plan, field, self->object);
        g_ptr_array_add(self->steps, step);
        g_hash_table_insert(self->by_key, (char *)field->key, step);
    }
    g_ptr_array_add(step->nodes, (gql_node *)field);
}

static bool applies(const collection *self, const gql_node *fragment)
{
    return !fragment->type ||
           gql_includes(gql_type_of(self->plan->schema, fragment->type->name), self->object->name);
}

static void collect(collection *self, const gql_node *owner)
{
    for_each_node (selection, owner->selections) {
        if (!is_wanted(self, selection))
            continue;
        if (selection->kind == GQL_FIELD) {
            collect_field(self, selection);
            continue;
        }
        const gql_node *fragment = selection->kind == GQL_FRAGMENT_SPREAD
                                       ? gql_fragment(self->plan->document, selection)
                                       : selection;
        if (applies(self, fragment) && g_hash_table_add(self->entered, (gql_node *)fragment))
            collect(self, fragment);
    }
}

const GPtrArray *gql_steps_below(gql_plan *plan, gql_step *step, const gql_type *object)
{
    const GPtrArray *known = g_hash_table_lookup(step->below, object);
    if (known)
        return known;

    g_autoptr(GPtrArray) steps = g_ptr_array_new_with_free_func(step_free);
    g_autoptr(GHashTable) by_key = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) entered = g_hash_table_new(NULL, NULL);
    collection self = {plan, object, steps, by_key, entered};
    for (guint i = 0; i < step->nodes->len; i++)
        collect(&self, step->nodes->pdata[i]);
    if (self.has_null_condition)
        return NULL;
    g_hash_table_insert(step->below, (gql_type *)object, g_ptr_array_ref(steps));
    return steps;
}

/* ---- The operation and its variables ---- */

static const gql_node *choose_operation(const gql_document *document, const char *name,
                                        json_t *errors)
{
    const gql_node *chosen = NULL;
    int matches = 0;
    for_each_node (definition, document->definitions) {
        bool is_operation = definition->kind != GQL_FRAGMENT_DEFINITION;
        if (is_operation && (!name || g_strcmp0(definition->name, name) == 0)) {
            chosen = definition;
            matches++;
        }
    }
    if (matches == 1)
        return chosen;
    gql_errors_add(errors, name ? gql_error_new("There is no operation named \"%.60s\".", name)
                                : gql_error_new("There are several operations, so give the "
                                                "operationName of one."));
    return NULL;
}

static void read_variable(gql_plan *plan, const gql_node *variable, json_t *given, json_t *errors)
{
    const gql_type *type = gql_type_of(plan->schema, variable->type->name);
    if (!given && !variable->value) {
        if (type->kind == KIND_NON_NULL)
            gql_complain(errors, variable->place,
                         "Variable \"$%s\" of type \"%s\" is required, but was not given.",
                         variable->name, type->name);
        return;
    }

    json_t *value =
        given ? gql_coerce_input(type, given) : gql_coerce_literal(type, variable->value);
    if (value) {
        json_object_set_new(plan->variables, variable->name, value);
        return;
    }
    g_autofree char *text = json_dumps(given, JSON_ENCODE_ANY);
    gql_complain(errors, variable->place, "Variable \"$%s\" of type \"%s\" cannot be %.60s.",
                 variable->name, type->name, text);
}

gql_plan *gql_plan_new(gql_schema *schema, const gql_document *document, const gql_request *request,
                       json_t *errors)
{
    const gql_node *operation = choose_operation(document, request->operation_name, errors);
    if (!operation)
        return NULL;

    g_autoptr(gql_plan) plan = g_new(gql_plan, 1);
    *plan = (gql_plan){schema, document, json_object(), step_new()};
    plan->root->type = gql_type_of(schema, "Query");
    g_ptr_array_add(plan->root->nodes, (gql_node *)operation);
    for_each_node (variable, operation->arguments)
        read_variable(plan, variable, json_object_get(request->variables, variable->name), errors);
    return json_array_size(errors) ? NULL : g_steal_pointer(&plan);
}

void gql_plan_free(gql_plan *plan)
{
    json_decref(plan->variables);
    step_free(plan->root);
    g_free(plan);
}
