/* How deep and how large a query is, once its fragments are written out. */
#include "serve/graphql/validation/rules.h"

enum { MAX_DEPTH = 32, MAX_NESTED_FRAGMENTS = 32, MAX_NODES = 20000 };

typedef struct {
    const gql_document *document;
    json_t *errors;
    const gql_node *spreads[MAX_NESTED_FRAGMENTS]; /* those that led here */
    int spread_count;
    guint nodes;
} extent;

static bool measure(extent *self, const gql_node *selections, int depth);

static bool measure_definition(extent *self, const gql_node *definition, int depth)
{
    self->nodes += definition->size;
    if (self->nodes > MAX_NODES)
        return gql_complain(self->errors, definition->place,
                            "With its fragments written out, the query goes past the limit of %d "
                            "fields, arguments and values.",
                            MAX_NODES);
    return measure(self, definition->selections, depth);
}

static bool refuse_cycle(extent *self, int first, const gql_node *spread)
{
    json_t *error = gql_error_new("Fragment \"%s\" cannot be spread within itself.", spread->name);
    for (int i = first + 1; i < self->spread_count; i++)
        gql_error_add_place(error, self->spreads[i]->place);
    gql_error_add_place(error, spread->place);
    gql_errors_add(self->errors, error);
    return false;
}

static bool measure_spread(extent *self, const gql_node *spread, int depth)
{
    const gql_node *fragment = gql_fragment(self->document, spread);
    if (!fragment)
        return true;
    for (int i = 0; i < self->spread_count; i++)
        if (g_str_equal(self->spreads[i]->name, spread->name))
            return refuse_cycle(self, i, spread);
    if (self->spread_count == MAX_NESTED_FRAGMENTS)
        return gql_complain(self->errors, spread->place,
                            "The query goes past the limit of %d fragments within each other.",
                            MAX_NESTED_FRAGMENTS);

    self->spreads[self->spread_count++] = spread;
    bool fits = measure_definition(self, fragment, depth);
    self->spread_count--;
    return fits;
}

static bool measure_selection(extent *self, const gql_node *selection, int depth)
{
    if (selection->kind == GQL_FRAGMENT_SPREAD)
        return measure_spread(self, selection, depth);
    if (selection->kind == GQL_INLINE_FRAGMENT)
        return measure(self, selection->selections, depth);
    if (depth > MAX_DEPTH)
        return gql_complain(self->errors, selection->place,
                            "The query goes past the limit on depth, of %d fields.", MAX_DEPTH);
    return measure(self, selection->selections, depth + 1);
}

static bool measure(extent *self, const gql_node *selections, int depth)
{
    for_each_node (selection, selections)
        if (!measure_selection(self, selection, depth))
            return false;
    return true;
}

bool gql_check_extent(const gql_document *document, json_t *errors)
{
    extent self = {document, errors};
    for_each_node (definition, document->definitions)
        if (definition->kind != GQL_FRAGMENT_DEFINITION &&
            !measure_definition(&self, definition, 1))
            return false;
    return true;
}
