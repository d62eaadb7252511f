/*
 * Fields that share a name in the response must have one shape and, if they can meet on one object,
 * must be the same field with the same arguments. The specification compares every pair. Both
 * relations are transitive, so comparing each of a group with its first does as well in linear
 * time.
 */
#include "serve/graphql/validation/rules.h"

/* A field of an interface is in the group of each object type, so the work can still multiply. */
enum { MAX_FIELDS_COMPARED = 200000 };

typedef struct {
    const gql_node *node;
    const gql_type *parent, *type;
} field_use;

typedef void group_check(gql_validator *self, const GArray *group);

/* Arrays of field_uses, one for each name in the response. */
typedef struct {
    GPtrArray *in_order;
    GHashTable *by_key;
} field_groups;

static GArray *group_new(void)
{
    return g_array_new(false, false, sizeof(field_use));
}

static const field_use *member(const GArray *group, guint index)
{
    return &g_array_index(group, field_use, index);
}

static void add_field(gql_validator *self, field_groups *groups, const gql_node *field,
                      const gql_type *parent)
{
    GArray *group = g_hash_table_lookup(groups->by_key, field->key);
    if (!group) {
        group = group_new();
        g_ptr_array_add(groups->in_order, group);
        g_hash_table_insert(groups->by_key, (char *)field->key, group);
    }
    const char *type = gql_field_of(parent, field->name)->type;
    field_use use = {field, parent, gql_type_of(self->schema, type)};
    g_array_append_val(group, use);
}

static void gather(gql_validator *self, field_groups *groups, const gql_node *owner,
                   const gql_type *parent)
{
    for_each_node (selection, owner->selections) {
        self->fields_compared++;
        if (selection->kind == GQL_FIELD) {
            add_field(self, groups, selection, parent);
            continue;
        }
        const gql_node *fragment = selection->kind == GQL_FRAGMENT_SPREAD
                                       ? gql_fragment(self->document, selection)
                                       : selection;
        gather(self, groups, fragment,
               fragment->type ? gql_type_of(self->schema, fragment->type->name) : parent);
    }
}

/* Merges the selections of a group's fields, and checks each group that results. */
static void check_below(gql_validator *self, const GArray *group, group_check *check)
{
    if (self->fields_compared > MAX_FIELDS_COMPARED)
        return;
    g_autoptr(GPtrArray) in_order = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GHashTable) by_key = g_hash_table_new(g_str_hash, g_str_equal);
    field_groups groups = {in_order, by_key};
    for (guint i = 0; i < group->len; i++)
        gather(self, &groups, member(group, i)->node, gql_unwrapped(member(group, i)->type));
    for (guint i = 0; i < in_order->len; i++)
        check(self, in_order->pdata[i]);
}

static void refuse(gql_validator *self, const field_use *a, const field_use *b, const char *cause)
{
    json_t *error = gql_error_new("The fields named \"%s\" conflict, because %s. Give one of them "
                                  "another alias.",
                                  a->node->key, cause);
    gql_error_add_place(error, a->node->place);
    gql_error_add_place(error, b->node->place);
    gql_errors_add(self->errors, error);
}

/* ---- One shape ---- */

static bool have_one_shape(const gql_type *a, const gql_type *b)
{
    if (a->of_type && b->of_type)
        return a->kind == b->kind && have_one_shape(a->of_type, b->of_type);
    return a == b || (gql_has_fields(a) && gql_has_fields(b));
}

static void check_shapes(gql_validator *self, const GArray *group)
{
    for (guint i = 1; i < group->len; i++) {
        if (!have_one_shape(member(group, 0)->type, member(group, i)->type)) {
            refuse(self, member(group, 0), member(group, i), "they have different types");
            return;
        }
    }
    check_below(self, group, check_shapes);
}

/* ---- One meaning ---- */

static bool has_arguments_of(const gql_node *field, const gql_node *other)
{
    for_each_node (wanted, other->arguments) {
        const gql_node *given = gql_find(field->arguments, wanted->name);
        if (!given || given->value->kind != wanted->value->kind ||
            !g_str_equal(given->value->name, wanted->value->name))
            return false;
    }
    return true;
}

/* Why two fields cannot be answered as one, or NULL. */
static const char *find_difference(const gql_node *a, const gql_node *b)
{
    if (!g_str_equal(a->name, b->name))
        return "they are different fields";
    if (!has_arguments_of(a, b) || !has_arguments_of(b, a))
        return "they have different arguments";
    return NULL;
}

static group_check check_meanings;

/* Checks the fields that apply to `object`, or with NULL, those of interfaces and unions. */
static void check_meanings_on(gql_validator *self, const GArray *group, const gql_type *object)
{
    g_autoptr(GArray) meeting = group_new();
    for (guint i = 0; i < group->len; i++)
        if (member(group, i)->parent == object || member(group, i)->parent->kind != KIND_OBJECT)
            g_array_append_vals(meeting, member(group, i), 1);

    for (guint i = 1; i < meeting->len; i++) {
        const char *cause = find_difference(member(meeting, 0)->node, member(meeting, i)->node);
        if (cause) {
            refuse(self, member(meeting, 0), member(meeting, i), cause);
            return;
        }
    }
    check_below(self, meeting, check_meanings);
}

static void check_meanings(gql_validator *self, const GArray *group)
{
    g_autoptr(GPtrArray) objects = g_ptr_array_new();
    for (guint i = 0; i < group->len; i++) {
        const gql_type *parent = member(group, i)->parent;
        if (parent->kind == KIND_OBJECT && !g_ptr_array_find(objects, parent, NULL)) {
            g_ptr_array_add(objects, (gql_type *)parent);
            check_meanings_on(self, group, parent);
        }
    }
    if (!objects->len)
        check_meanings_on(self, group, NULL);
}

void gql_check_merging(gql_validator *self, const gql_node *operation)
{
    g_autoptr(GArray) root = group_new();
    field_use whole = {operation, .type = gql_type_of(self->schema, "Query")};
    g_array_append_val(root, whole);

    check_below(self, root, check_meanings);
    if (!json_array_size(self->errors))
        check_below(self, root, check_shapes);
    if (self->fields_compared > MAX_FIELDS_COMPARED)
        gql_complain(self->errors, operation->place,
                     "The query goes past the limit of %d fields to compare for merging.",
                     MAX_FIELDS_COMPARED);
}
