/* A query's text as tokens. */
#ifndef GOVMARK_GRAPHQL_LEXER_H
#define GOVMARK_GRAPHQL_LEXER_H

#include "serve/graphql/syntax/errors.h"

typedef enum {
    TOKEN_END,
    TOKEN_PUNCTUATOR,
    TOKEN_NAME,
    TOKEN_INT,
    TOKEN_FLOAT,
    TOKEN_STRING,
} gql_token_kind;

typedef struct {
    const char *next;    /* what is left of the text, which is valid UTF-8 */
    const char *counted; /* the byte that `place` is the place of */
    json_t *errors;
    bool failed; /* after which every token is the end */

    /* The token in hand. */
    gql_token_kind kind;
    gql_place place;
    GString *text; /* a string's is decoded */
} gql_lexer;

void gql_next_token(gql_lexer *lexer);

/* Reports a syntax error at the token in hand, unless there has been one. */
void gql_lexer_fail(gql_lexer *lexer, const char *format, ...) G_GNUC_PRINTF(2, 3);

#endif
