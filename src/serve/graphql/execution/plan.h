/*
 * Which fields a valid query asks of each type of object, with fragments, directives and variables
 * settled. Each part is worked out when it is first needed, and serves every object after that.
 */
#ifndef GOVMARK_GRAPHQL_PLAN_H
#define GOVMARK_GRAPHQL_PLAN_H

#include "serve/graphql/execution/execution.h"
#include "serve/graphql/syntax/parser.h"

/* One member of an object in the response. */
typedef struct {
    GPtrArray *nodes; /* the fields of the query that are merged into it */
    const char *key;
    const gql_field *field;
    const gql_type *type;
    json_t *arguments;
    const char *null_argument; /* one that cannot be null, and is */
    GHashTable *below;         /* what gql_steps_below() has given, by type */
} gql_step;

typedef struct {
    gql_schema *schema;
    const gql_document *document;
    json_t *variables;
    gql_step *root; /* its node is the operation */
} gql_plan;

/* Chooses the operation and reads its variables, or adds to `errors` and gives NULL. */
gql_plan *gql_plan_new(gql_schema *schema, const gql_document *document, const gql_request *request,
                       json_t *errors);
void gql_plan_free(gql_plan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(gql_plan, gql_plan_free)

/* The gql_steps for an object that `step` has led to. NULL if a directive's condition is null. */
const GPtrArray *gql_steps_below(gql_plan *plan, gql_step *step, const gql_type *object);

#endif
