/* From a GraphQL request to its response. */
#ifndef GOVMARK_GRAPHQL_EXECUTION_H
#define GOVMARK_GRAPHQL_EXECUTION_H

#include "serve/graphql/schema/types.h"

typedef struct {
    const char *query;
    size_t length;
    const char *operation_name; /* may be NULL */
    const json_t *variables;    /* likewise */
} gql_request;

/*
 * The response as JSON text, whatever is wrong with the query. `*has_data` is false if it was
 * refused before it ran. NULL means that a resolver could not read what it needed.
 */
char *gql_answer(gql_schema *schema, const gql_request *request, void *context, bool *has_data,
                 govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
