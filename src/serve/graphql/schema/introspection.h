/* What the specification builds into every schema, by which a schema describes itself. */
#ifndef GOVMARK_GRAPHQL_INTROSPECTION_H
#define GOVMARK_GRAPHQL_INTROSPECTION_H

#include "serve/graphql/schema/types.h"

/* Each list ends with {0}. */
extern const gql_type GQL_BUILT_IN_TYPES[];
extern const gql_directive GQL_DIRECTIVES[];
extern const gql_field GQL_ROOT_FIELDS[]; /* __schema and __type */
extern const gql_field GQL_TYPENAME;

#endif
