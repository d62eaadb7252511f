/* govmark's own schema: editions, contacts and links, as one store and its rules have them. */
#ifndef GOVMARK_GRAPHQL_SITE_H
#define GOVMARK_GRAPHQL_SITE_H

#include "serve/graphql/execution/execution.h"

/* Answers a request from one snapshot of the store, as gql_answer() describes. */
char *site_answer(govmark_store *store, const govmark_link_options *options,
                  const gql_request *request, bool *has_data,
                  govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* Every type but Links, whose fields depend on the store. Ends with {0}. */
extern const gql_type SITE_TYPES[];

#endif
