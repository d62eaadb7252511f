/* Making a value fit a scalar type. Each gives a new value, or NULL if it does not fit. */
#ifndef GOVMARK_GRAPHQL_SCALARS_H
#define GOVMARK_GRAPHQL_SCALARS_H

#include "serve/graphql/schema/types.h"
#include "serve/graphql/syntax/parser.h"

/* A constant in a query. */
json_t *gql_coerce_literal(const gql_type *type, const gql_node *literal);

/* The value of a variable. */
json_t *gql_coerce_input(const gql_type *type, json_t *value);

/* What a field has given, which is not null. */
json_t *gql_coerce_result(const gql_type *type, json_t *value);

#endif
