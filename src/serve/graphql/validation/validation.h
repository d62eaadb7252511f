/* Whether a query makes sense against a schema: section 5 of the specification, and the limits. */
#ifndef GOVMARK_GRAPHQL_VALIDATION_H
#define GOVMARK_GRAPHQL_VALIDATION_H

#include "serve/graphql/schema/types.h"
#include "serve/graphql/syntax/parser.h"

/* Adds to `errors`, which starts empty, and returns whether it still is. */
bool gql_validate(gql_schema *schema, const gql_document *document, json_t *errors);

#endif
