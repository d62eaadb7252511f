/* What the files of validation share. */
#ifndef GOVMARK_GRAPHQL_RULES_H
#define GOVMARK_GRAPHQL_RULES_H

#include "serve/graphql/validation/validation.h"

typedef struct {
    gql_schema *schema;
    const gql_document *document;
    json_t *errors;

    /* The operation being walked, or NULL within a fragment that none uses. */
    const gql_node *operation;
    GHashTable *variables;      /* its definitions, by name */
    GHashTable *used_variables; /* those that have been met */
    GHashTable *entered;        /* the fragments that it has reached */

    int fields_compared;
} gql_validator;

/* ---- extent.c ---- */

/*
 * Follows every spread, and refuses a cycle or a query that is too deep or large. Once this has
 * passed, other walks may follow spreads without care.
 */
bool gql_check_extent(const gql_document *document, json_t *errors);

/* ---- arguments.c ---- */

/* Reports each node that has the name of an earlier one. `noun` says what they are. */
void gql_check_unique(gql_validator *self, const GPtrArray *nodes, const char *noun);

/* The arguments of a field or a directive. `declared` is NULL if it is unknown. */
void gql_check_arguments(gql_validator *self, const gql_node *owner, const gql_field *declared);
void gql_check_directives(gql_validator *self, const gql_node *owner);

/* The operation's variables: before its selections are walked, and after. */
void gql_define_variables(gql_validator *self);
void gql_check_variables_used(gql_validator *self);

/* ---- merging.c ---- */

/* Whether fields with one name in the response agree. The operation is otherwise valid. */
void gql_check_merging(gql_validator *self, const gql_node *operation);

#endif
