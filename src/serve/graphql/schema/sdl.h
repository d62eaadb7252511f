/* A schema in GraphQL's schema definition language. */
#ifndef GOVMARK_GRAPHQL_SDL_H
#define GOVMARK_GRAPHQL_SDL_H

#include "serve/graphql/schema/types.h"

/* What is built in is left out, as the language requires. */
char *gql_schema_print(const gql_schema *schema);

#endif
