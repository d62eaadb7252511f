/* The errors of a response: a JSON array, in the form that the specification gives them. */
#ifndef GOVMARK_GRAPHQL_ERRORS_H
#define GOVMARK_GRAPHQL_ERRORS_H

#include "base/json.h"

/* Both count from 1. A column is a UTF-16 unit, as it is to the editors that show it. */
typedef struct {
    int line, column;
} gql_place;

/* A new error, with no place yet. */
json_t *gql_error_new(const char *format, ...) G_GNUC_PRINTF(1, 2);
void gql_error_add_place(json_t *error, gql_place place);

bool gql_errors_are_full(const json_t *errors);

/* Takes over an error. It is dropped if it is there already, or if they are full. */
void gql_errors_add(json_t *errors, json_t *error);

/* All three in one. Returns false, for `return gql_complain(...)`. */
bool gql_complain(json_t *errors, gql_place place, const char *format, ...) G_GNUC_PRINTF(3, 4);

#endif
